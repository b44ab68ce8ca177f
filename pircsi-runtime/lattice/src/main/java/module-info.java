/** The lattice scheme: a private lookup with no sync and no state. */
module org.pircsi.lattice {
  requires org.pircsi.api;
}
