package org.pircsi.api.algebra;

import java.util.Arrays;

/** Sorting of terms that are held as two parallel arrays. */
final class Terms {
  private Terms() {}

  /** Sorts by index, then by coefficient, moving each index together with its coefficient. */
  static void sort(int[] indices, char[] coefficients, int from, int to) {
    if (areAscending(indices, from, to)) {
      return;
    }
    long[] packed = new long[to - from];
    for (int term = from; term < to; term++) {
      packed[term - from] = ((long) indices[term] << Character.SIZE) | coefficients[term];
    }
    Arrays.sort(packed);
    for (int term = from; term < to; term++) {
      indices[term] = (int) (packed[term - from] >>> Character.SIZE);
      coefficients[term] = (char) packed[term - from];
    }
  }

  private static boolean areAscending(int[] indices, int from, int to) {
    for (int term = from + 1; term < to; term++) {
      if (indices[term - 1] >= indices[term]) {
        return false;
      }
    }
    return true;
  }
}
