/** JMH benchmarks of the code that users run. */
module org.pircsi.benchmarks {
  requires org.pircsi.api;
  requires static org.jspecify;
}
