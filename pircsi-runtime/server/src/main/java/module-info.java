/**
 * The HTTP server: it streams a database, evaluates linear combinations of its records, and runs
 * the service of any scheme. {@link org.pircsi.server.PircsiServer} embeds it.
 */
module org.pircsi.server {
  requires transitive org.pircsi.api;
  requires org.pircsi.format;
  requires org.pircsi.store;
  // Guice is an automatic module, and does not bring its own needs into the module graph.
  requires com.google.common;
  requires com.google.guice;
  requires jakarta.inject;
  requires org.eclipse.jetty.server;
  requires io.prometheus.metrics.core;
  requires io.prometheus.metrics.model;
  requires io.prometheus.writer.text;
  requires static org.jspecify;

  exports org.pircsi.server;
  exports org.pircsi.server.backend to
      org.pircsi.cluster;
  exports org.pircsi.server.parts to
      org.pircsi.cluster;
}
