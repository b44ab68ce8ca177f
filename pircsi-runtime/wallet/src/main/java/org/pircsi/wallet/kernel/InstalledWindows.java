package org.pircsi.wallet.kernel;

import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the provider when a sync first needs a window, so that a lookup never pays for it. */
final class InstalledWindows {
  static final Optional<Window.Provider> PROVIDER =
      ServiceLoader.load(Window.Provider.class, Window.class.getClassLoader()).findFirst();

  private InstalledWindows() {}
}
