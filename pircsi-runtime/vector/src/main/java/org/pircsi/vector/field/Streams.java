package org.pircsi.vector.field;

import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import org.pircsi.vector.Memory;

/**
 * Adds sixteen messages to a sum in one pass. It is written out because the processor fetches ahead
 * for each instruction that reads at a steady stride: as a loop, it takes 1.6 times as long.
 */
final class Streams {
  static final int COUNT = 16;

  private Streams() {}

  static void add(byte[] sum, int width, Object segment, int[] origins, int first, int column) {
    int a = origins[first] + column;
    int b = origins[first + 1] + column;
    int c = origins[first + 2] + column;
    int d = origins[first + 3] + column;
    int e = origins[first + 4] + column;
    int f = origins[first + 5] + column;
    int g = origins[first + 6] + column;
    int h = origins[first + 7] + column;
    int i = origins[first + 8] + column;
    int j = origins[first + 9] + column;
    int k = origins[first + 10] + column;
    int l = origins[first + 11] + column;
    int m = origins[first + 12] + column;
    int n = origins[first + 13] + column;
    int o = origins[first + 14] + column;
    int p = origins[first + 15] + column;
    for (int at = 0; at < width; at += Sum.LANES) {
      ByteVector.fromArray(Sum.BYTES, sum, at)
          .lanewise(XOR, Memory.load(segment, a + at))
          .lanewise(XOR, Memory.load(segment, b + at))
          .lanewise(XOR, Memory.load(segment, c + at))
          .lanewise(XOR, Memory.load(segment, d + at))
          .lanewise(XOR, Memory.load(segment, e + at))
          .lanewise(XOR, Memory.load(segment, f + at))
          .lanewise(XOR, Memory.load(segment, g + at))
          .lanewise(XOR, Memory.load(segment, h + at))
          .lanewise(XOR, Memory.load(segment, i + at))
          .lanewise(XOR, Memory.load(segment, j + at))
          .lanewise(XOR, Memory.load(segment, k + at))
          .lanewise(XOR, Memory.load(segment, l + at))
          .lanewise(XOR, Memory.load(segment, m + at))
          .lanewise(XOR, Memory.load(segment, n + at))
          .lanewise(XOR, Memory.load(segment, o + at))
          .lanewise(XOR, Memory.load(segment, p + at))
          .intoArray(sum, at);
    }
  }
}
