/** Finite fields and their bulk kernels. */
module org.pircsi.field {
  requires org.pircsi.api;
  requires static org.jspecify;
}
