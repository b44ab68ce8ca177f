/** One database over many machines. Optional. */
module org.pircsi.cluster {
  requires org.pircsi.api;
}
