/**
 * The whole audit as a JUnit 5 test, for protocol authors: extend {@link
 * org.pircsi.testkit.ProtocolTestKit}.
 */
module org.pircsi.testkit {
  requires transitive org.pircsi.audit;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports org.pircsi.testkit;
}
