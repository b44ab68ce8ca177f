/**
 * JUnit 5 tests for the authors of plugins: extend {@link org.pircsi.testkit.ProtocolTestKit} or
 * {@link org.pircsi.testkit.SchemeTestKit}.
 */
module org.pircsi.testkit {
  requires transitive org.pircsi.audit;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports org.pircsi.testkit;
}
