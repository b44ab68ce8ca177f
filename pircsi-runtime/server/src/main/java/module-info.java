/**
 * The HTTP server: it streams a database and evaluates linear combinations of its records, and
 * knows no protocol. {@link org.pircsi.server.PircsiServer} embeds it.
 */
module org.pircsi.server {
  requires transitive org.pircsi.api;
  requires org.pircsi.format;
  requires org.pircsi.store;
  requires org.eclipse.jetty.server;
  requires io.prometheus.metrics.core;
  requires io.prometheus.metrics.model;
  requires io.prometheus.writer.text;
  requires static org.jspecify;

  exports org.pircsi.server;
  exports org.pircsi.server.backend to
      org.pircsi.cluster;
}
