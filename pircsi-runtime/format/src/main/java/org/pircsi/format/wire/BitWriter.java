package org.pircsi.format.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Packs bits, lowest first, into an array of a size fixed beforehand, a word at a time. */
final class BitWriter {
  /** The most bits in one write: a word, less the byte that may be partly filled. */
  static final int MAX_WIDTH = 56;

  private final ByteBuffer bytes;
  private int position;
  private long pending;
  private int pendingBits;

  /** Starts after some whole bytes, with room for a total of {@code capacity} bytes. */
  BitWriter(byte[] prefix, int capacity) {
    bytes =
        ByteBuffer.wrap(Arrays.copyOf(prefix, capacity + Long.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    position = prefix.length;
  }

  /** Writes a value that fits in the width. */
  void write(long value, int width) {
    long word = pending | (value << pendingBits);
    int bits = pendingBits + width;
    bytes.putLong(position, word);
    position += bits >>> 3;
    pending = word >>> (bits & ~7);
    pendingBits = bits & 7;
  }

  /** Writes that many zeros, a one, and then a value. */
  void writeAfterUnary(int zeros, long value, int width) {
    int left = zeros;
    while (left + 1 + width > MAX_WIDTH) {
      int step = Math.min(left, MAX_WIDTH);
      write(0, step);
      left -= step;
    }
    write(((value << 1) | 1) << left, left + 1 + width);
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes.array(), position + (pendingBits > 0 ? 1 : 0));
  }
}
