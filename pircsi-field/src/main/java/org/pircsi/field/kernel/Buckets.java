package org.pircsi.field.kernel;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A sum for each coefficient of GF(256). Adding a message to its coefficient's bucket needs no
 * multiplication, and a combination pays for the products once, at its end.
 */
final class Buckets {
  /** The widest stripe whose buckets stay in or near the second cache. */
  static final int MAX_WIDTH = 4096;

  /** Below this many terms, folding every bucket costs more than adding each message twice. */
  static final int MIN_TERMS = 768;

  private final int capacity;
  private final long[][] sums = new long[256][];
  private final BitSet filled = new BitSet(256);

  Buckets(int width) {
    capacity = Words.padded(width);
  }

  /** The buckets by coefficient. Only those that were opened are there. */
  long[][] table() {
    return sums;
  }

  /** Readies a coefficient's bucket for additions, until the next fold. */
  long[] open(int coefficient) {
    long[] sum = sums[coefficient];
    if (sum == null) {
      sum = new long[capacity];
      sums[coefficient] = sum;
    }
    if (!filled.get(coefficient)) {
      filled.set(coefficient);
    }
    return sum;
  }

  /** Puts the sum of every bucket times its coefficient into a cleared row, and empties them. */
  void fold(long[] result, int words) {
    int top = Integer.highestOneBit(filled.length() - 1);
    for (int bit = top; bit > 0; bit >>= 1) {
      // Horner's rule over the bits. A bucket that has given its top bit joins the one without it.
      if (bit != top) {
        Words.timesX(result, words);
      }
      for (int next = filled.nextSetBit(bit); next >= 0; next = filled.nextSetBit(next + 1)) {
        long[] bucket = open(next);
        Words.add(result, words, bucket);
        if (next != bit) {
          Words.add(open(next - bit), words, bucket);
        }
        Arrays.fill(bucket, 0, words, 0);
        filled.clear(next);
      }
    }
  }
}
