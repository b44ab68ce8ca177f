package org.pircsi.lattice.kernel;

import java.util.ServiceLoader;

/** Finds the kernel when a server first needs one, so that a client never pays for the search. */
final class InstalledKernel {
  static final Kernel BEST =
      ServiceLoader.load(Kernel.Provider.class, Kernel.class.getClassLoader()).stream()
          .flatMap(provider -> provider.get().kernel().stream())
          .findFirst()
          .orElseGet(Kernel::plain);

  private InstalledKernel() {}
}
