/** Hints, sync, the journal and the HTTP client. */
module org.pircsi.wallet {
  requires org.pircsi.api;
  requires static org.jspecify;
}
