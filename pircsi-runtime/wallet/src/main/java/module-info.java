/** Hints, sync, the journal and the HTTP client. */
module org.pircsi.wallet {
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.format.origin.OriginProvider with
      org.pircsi.wallet.http.HttpOriginProvider;
}
