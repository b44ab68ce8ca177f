package org.pircsi.field.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * GF(256) arithmetic on rows, eight symbols to a word. No symbol affects its neighbour, so a row
 * whose length is no multiple of eight may carry anything in the rest of its last word.
 *
 * <p>The loops are shaped so that JDK 17 turns them into vector code. It does so only if the loop
 * is short, reads the heap, and uses one index for all arrays of the type that it writes. That is
 * why sums are {@code long[]} and sources are {@code byte[]}.
 */
final class Words {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final int POLYNOMIAL = 0x11D;

  private Words() {}

  /** The words that hold so many bytes. */
  static int count(int bytes) {
    return (bytes + Long.BYTES - 1) / Long.BYTES;
  }

  /**
   * The length to give each of many sums. With its 16-byte header the array fills whole cache
   * lines, so its neighbours are aligned alike, and the scalar steps with which a vector loop
   * reaches alignment are as many each time, which the processor predicts.
   */
  static int padded(int bytes) {
    return ((count(bytes) + 2 + 7) & ~7) - 2;
  }

  static int timesX(int symbol) {
    return (symbol << 1) ^ ((symbol >> 7) * POLYNOMIAL);
  }

  static void timesX(long[] sum, int words) {
    for (int i = 0; i < words; i++) {
      long carries = (sum[i] >>> 7) & LOW_BITS;
      sum[i] = ((sum[i] << 1) & ~LOW_BITS) ^ (carries * (POLYNOMIAL & 0xFF));
    }
  }

  static void add(long[] sum, int words, long[] row) {
    for (int i = 0; i < words; i++) {
      sum[i] ^= row[i];
    }
  }

  /** Adds to some words of a sum; word 0 of the row would be at {@code source[origin]}. */
  static void add(long[] sum, int from, int to, byte[] source, int origin) {
    for (int i = from; i < to; i++) {
      sum[i] ^= word(source, origin, i);
    }
  }

  static void addTwo(long[] sum, int words, byte[] source, int a, int b) {
    for (int i = 0; i < words; i++) {
      sum[i] ^= word(source, a, i) ^ word(source, b, i);
    }
  }

  static void addFour(long[] sum, int words, byte[] source, int a, int b, int c, int d) {
    for (int i = 0; i < words; i++) {
      sum[i] ^= word(source, a, i) ^ word(source, b, i) ^ word(source, c, i) ^ word(source, d, i);
    }
  }

  /** Adds the first bytes of a sum to a target, and touches no byte after them. */
  static void addTo(byte[] target, int offset, int bytes, long[] sum) {
    int whole = bytes / Long.BYTES;
    for (int i = 0; i < whole; i++) {
      WORD.set(target, offset + i * Long.BYTES, word(target, offset, i) ^ sum[i]);
    }
    for (int i = whole * Long.BYTES; i < bytes; i++) {
      target[offset + i] ^= (byte) (sum[whole] >>> (i % Long.BYTES * Byte.SIZE));
    }
  }

  static void add(byte[] target, int offset, byte[] source, int origin, int bytes) {
    int whole = bytes / Long.BYTES;
    for (int i = 0; i < whole; i++) {
      WORD.set(target, offset + i * Long.BYTES, word(target, offset, i) ^ word(source, origin, i));
    }
    for (int i = whole * Long.BYTES; i < bytes; i++) {
      target[offset + i] ^= source[origin + i];
    }
  }

  private static long word(byte[] source, int origin, int i) {
    return (long) WORD.get(source, origin + i * Long.BYTES);
  }
}
