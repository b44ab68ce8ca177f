/**
 * The runtime behind {@code Pircsi}: it discovers protocols and fields, wires them, selects among
 * them, and performs single retrievals. It exports nothing.
 */
module org.pircsi.core {
  // Guice is an automatic module, and does not bring its own needs into the module graph.
  requires com.google.common;
  requires com.google.guice;
  requires jakarta.inject;
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires static com.google.auto.service;
  requires static org.jspecify;

  uses org.pircsi.api.algebra.FieldProvider;
  uses org.pircsi.api.protocol.Protocol;

  provides org.pircsi.api.Pircsi.Provider with
      org.pircsi.core.RuntimeProvider;
}
