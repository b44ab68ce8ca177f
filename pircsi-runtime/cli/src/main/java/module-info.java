/** The command line: arguments in, text out. */
module org.pircsi.cli {
  requires org.pircsi.api;
  requires static org.jspecify;
}
