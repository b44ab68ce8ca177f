/**
 * The runtime behind {@code Pircsi}, {@code Schemes} and {@code Lookups}: it discovers plugins,
 * wires them, selects among them, and makes lookups and single retrievals. It exports nothing.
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

  provides org.pircsi.api.Pircsi.Provider with
      org.pircsi.core.RuntimeProvider;
  provides org.pircsi.api.scheme.Scheme with
      org.pircsi.core.scheme.Download;
  provides org.pircsi.api.scheme.Schemes.Provider with
      org.pircsi.core.RuntimeProvider;
  provides org.pircsi.api.wallet.Lookups.Provider with
      org.pircsi.core.LookupsProvider;
}
