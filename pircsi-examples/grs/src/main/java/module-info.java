/** A plugin that hides the support as well as the demand. */
module org.pircsi.example.grs {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.api.protocol.Protocol with
      org.pircsi.example.grs.Grs;
}
