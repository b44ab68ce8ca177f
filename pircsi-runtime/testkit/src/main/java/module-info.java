/** The whole audit as a JUnit 5 test, for protocol authors. */
module org.pircsi.testkit {
  requires org.pircsi.api;
  requires static org.jspecify;
}
