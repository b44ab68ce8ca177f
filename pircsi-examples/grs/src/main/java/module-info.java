/** A plugin that hides the support as well as the demand. */
module org.pircsi.example.grs {
  requires org.pircsi.api;
  requires static org.jspecify;
}
