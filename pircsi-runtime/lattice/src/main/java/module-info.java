/** The lattice scheme: a private lookup with no sync and no state. */
module org.pircsi.lattice {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports org.pircsi.lattice.kernel to
      org.pircsi.vector;

  uses org.pircsi.lattice.kernel.Kernel.Provider;

  provides org.pircsi.api.scheme.Scheme with
      org.pircsi.lattice.LatticeScheme;
}
