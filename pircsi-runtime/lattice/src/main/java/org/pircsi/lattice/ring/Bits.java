package org.pircsi.lattice.ring;

/** Values of up to 56 bits, end to end, most significant bit first. Zeros fill the last byte. */
public final class Bits {
  private Bits() {}

  /** The bytes that some values take. */
  public static int length(int count, int bits) {
    return (int) (((long) count * bits + 7) / 8);
  }

  /** Writes the first values of an array, each of which must fit in the given bits. */
  public static void write(long[] values, int count, int bits, byte[] target, int offset) {
    long pending = 0;
    int held = 0;
    for (int i = 0; i < count; i++) {
      pending = pending << bits | values[i];
      for (held += bits; held >= 8; held -= 8) {
        target[offset++] = (byte) (pending >>> (held - 8));
      }
    }
    if (held > 0) {
      target[offset] = (byte) (pending << (8 - held));
    }
  }

  /** Reads values. */
  public static long[] read(byte[] source, int offset, int count, int bits) {
    long[] values = new long[count];
    long pending = 0;
    int held = 0;
    for (int i = 0; i < count; i++) {
      for (; held < bits; held += 8) {
        pending = pending << 8 | (source[offset++] & 0xff);
      }
      held -= bits;
      values[i] = pending >>> held & ((1L << bits) - 1);
    }
    return values;
  }

  /** The eight bytes at an offset, as one value. */
  static long word(byte[] source, int offset) {
    long word = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      word = word << 8 | (source[offset + i] & 0xff);
    }
    return word;
  }
}
