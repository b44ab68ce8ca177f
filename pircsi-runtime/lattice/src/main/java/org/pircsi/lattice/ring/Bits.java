package org.pircsi.lattice.ring;

import java.nio.ByteBuffer;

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

  /** Reads values from an array of eight bytes or more. */
  public static long[] read(byte[] source, int offset, int count, int bits) {
    ByteBuffer words = ByteBuffer.wrap(source);
    long[] values = new long[count];
    long position = 8L * offset;
    for (int i = 0; i < count; i++, position += bits) {
      int at = Math.min((int) (position >>> 3), source.length - Long.BYTES);
      values[i] = (words.getLong(at) << (position - 8L * at)) >>> (Long.SIZE - bits);
    }
    return values;
  }
}
