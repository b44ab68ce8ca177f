package org.pircsi.field.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Adds messages to sums from where they lie, a word at a time and with no copy. */
final class InPlace {
  /** The longest message that {@link #addToEach} takes. A longer one is faster by a copy. */
  static final int MAX_WORDS = 63;

  /** The messages that {@link #addToOne} reads at once. */
  static final int STREAMS = 8;

  /** Unlike {@code getLong}, this does not ask the buffer for its byte order at every word. */
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private InPlace() {}

  /**
   * Adds each message to the sum that its target names. For a short message an inner loop, or a
   * call, would cost as much as the additions. So this is straight code, of which the compiler
   * drops the unused parts.
   */
  static void addToEach(
      long[][] sums, int[] targets, int words, ByteBuffer source, int[] origins, int from, int to) {
    for (int message = from; message < to; message++) {
      long[] sum = sums[targets[message]];
      int origin = origins[message];
      if ((words & 32) != 0) {
        add16(sum, 16, source, origin);
        add16(sum, 0, source, origin);
      }
      if ((words & 16) != 0) {
        add16(sum, words & -32, source, origin);
      }
      if ((words & 8) != 0) {
        add4(sum, (words & -16) + 4, source, origin);
        add4(sum, words & -16, source, origin);
      }
      if ((words & 4) != 0) {
        add4(sum, words & -8, source, origin);
      }
      for (int i = words & -4; i < words; i++) {
        sum[i] ^= word(source, origin, i);
      }
    }
  }

  /** Adds eight messages to one sum in one pass, so that the processor fetches them all at once. */
  static void addToOne(long[] sum, int words, ByteBuffer source, int[] origins, int from) {
    int a = origins[from];
    int b = origins[from + 1];
    int c = origins[from + 2];
    int d = origins[from + 3];
    int e = origins[from + 4];
    int f = origins[from + 5];
    int g = origins[from + 6];
    int h = origins[from + 7];
    for (int i = 0; i < words; i++) {
      long first = word(source, a, i) ^ word(source, b, i) ^ word(source, c, i);
      long second = word(source, d, i) ^ word(source, e, i) ^ word(source, f, i);
      sum[i] ^= first ^ second ^ word(source, g, i) ^ word(source, h, i);
    }
  }

  /** The last words come first: their bounds checks serve for the others, and they fetch ahead. */
  private static void add16(long[] sum, int at, ByteBuffer source, int origin) {
    add4(sum, at + 12, source, origin);
    add4(sum, at, source, origin);
    add4(sum, at + 4, source, origin);
    add4(sum, at + 8, source, origin);
  }

  private static void add4(long[] sum, int at, ByteBuffer source, int origin) {
    sum[at + 3] ^= word(source, origin, at + 3);
    sum[at] ^= word(source, origin, at);
    sum[at + 1] ^= word(source, origin, at + 1);
    sum[at + 2] ^= word(source, origin, at + 2);
  }

  private static long word(ByteBuffer source, int origin, int i) {
    return (long) WORD.get(source, origin + i * Long.BYTES);
  }
}
