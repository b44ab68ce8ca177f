package org.pircsi.field.kernel;

import java.util.Arrays;

/**
 * A sum for each coefficient of GF(256). Adding a message to its coefficient's bucket needs no
 * multiplication, and a long combination pays for the products once, at its end.
 */
final class Buckets {
  /** The widest stripe whose buckets stay in or near the second cache. */
  static final int MAX_WIDTH = 4096;

  /** Below this many terms, folding the buckets costs more than multiplying each message. */
  static final int MIN_TERMS = 512;

  private final long[][] sums;

  Buckets(int width) {
    sums = new long[256][Words.count(width)];
  }

  long[] of(int coefficient) {
    return sums[coefficient];
  }

  /** Puts the sum of every bucket times its coefficient into a cleared row, and empties them. */
  void fold(long[] result, int words) {
    for (int bit = 128; bit > 0; bit >>= 1) {
      // Horner's rule over the bits. A bucket that has given its top bit joins the one without it.
      Words.timesX(result, words);
      for (int rest = 0; rest < bit; rest++) {
        long[] bucket = sums[bit + rest];
        Words.add(result, words, bucket);
        if (rest != 0) {
          Words.add(sums[rest], words, bucket);
        }
        Arrays.fill(bucket, 0, words, 0);
      }
    }
  }
}
