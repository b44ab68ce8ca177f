/** The HTTP server. */
module org.pircsi.server {
  requires org.pircsi.api;
  requires static org.jspecify;
}
