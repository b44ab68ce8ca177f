package org.pircsi.wallet.kernel;

import java.util.Optional;

/** Numbered rows of words, laid out for adding a few of them to each of many sums. */
public interface Window {
  /** Replaces a row with a copy of some words. */
  void put(int row, long[] words);

  /** Adds to a sum, by XOR, the rows whose numbers start an array. Each must have been put. */
  void add(int[] rows, int count, long[] sum);

  /** A provider's window if one suits this JVM and this width, and otherwise the plain one. */
  static Window of(int rowCount, int width) {
    return InstalledWindows.PROVIDER
        .flatMap(provider -> provider.window(rowCount, width))
        .orElseGet(() -> new PlainWindow(rowCount, width));
  }

  /** Offers a faster window, as a service. */
  interface Provider {
    /** A window for rows of some words, or nothing if it would not run or not be faster. */
    Optional<Window> window(int rowCount, int width);
  }
}
