/**
 * Kernels on the Vector API. They take over from the plain ones in a JVM that is started with
 * {@code --add-modules jdk.incubator.vector}, and give the same bytes.
 */
module org.pircsi.vector {
  requires org.pircsi.api;
  requires org.pircsi.field;
  requires org.pircsi.lattice;
  requires org.pircsi.wallet;
  // Static, since a JVM that resolves an incubator module prints a warning.
  requires static jdk.incubator.vector;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.field.kernel.Accelerator with
      org.pircsi.vector.field.VectorAccelerator;
  provides org.pircsi.lattice.kernel.Kernel.Provider with
      org.pircsi.vector.lattice.LatticeKernels;
  provides org.pircsi.wallet.kernel.Window.Provider with
      org.pircsi.vector.wallet.Windows;
}
