package org.pircsi.store.unpack;

import org.pircsi.format.codec.RefusedInput;

/** Stops input that unpacks to far more than any list or table does, before it fills the disk. */
final class Expansion {
  private static final long FREE_BYTES = 32 << 20;
  private static final int MOST_TIMES = 200;

  private long stored;
  private long unpacked;

  /** The most that so many stored bytes may unpack to. */
  static long limit(long stored) {
    return FREE_BYTES + MOST_TIMES * stored;
  }

  /** Counts bytes of the input as it is stored, and returns how many there have been. */
  long addStored(int count) {
    stored += count;
    return stored;
  }

  long stored() {
    return stored;
  }

  void addUnpacked(int count) throws RefusedInput {
    unpacked += count;
    if (unpacked > limit(stored)) {
      throw new RefusedInput(
          "it expands to more than "
              + MOST_TIMES
              + " times its size; if that is meant, unpack it into a pipe and give - as the input");
    }
  }
}
