/** JMH benchmarks of the code that users run. */
module org.pircsi.benchmarks {
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires org.pircsi.server;
  requires org.pircsi.store;
  requires jmh.core;
  requires static org.jspecify;
}
