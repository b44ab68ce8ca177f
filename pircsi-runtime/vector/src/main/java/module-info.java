/** Kernels on the Vector API, used where the JVM has that module on. */
module org.pircsi.vector {
  requires org.pircsi.api;
}
