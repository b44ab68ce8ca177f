/** The smallest consumer. */
module org.pircsi.example.quickstart {
  requires org.pircsi.api;
  requires static org.jspecify;
}
