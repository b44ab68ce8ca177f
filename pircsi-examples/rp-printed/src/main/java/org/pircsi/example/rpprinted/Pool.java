package org.pircsi.example.rpprinted;

import org.pircsi.api.protocol.Randomness;

/** The indices that are yet to be placed in a block. */
final class Pool {
  private final int[] indices;
  private int remaining;

  Pool(int capacity) {
    indices = new int[capacity];
  }

  void add(int index) {
    indices[remaining++] = index;
  }

  int takeAny() {
    return indices[--remaining];
  }

  /** Removes a uniform subset. */
  int[] take(int count, Randomness random) {
    int[] taken = random.subset(remaining, count);
    for (int i = count - 1; i >= 0; i--) {
      int place = taken[i];
      taken[i] = indices[place];
      indices[place] = indices[--remaining];
    }
    return taken;
  }
}
