package org.pircsi.format.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Reads what {@link BitWriter} packs, from a range of untrusted bytes, without copying them. */
final class BitReader {
  private final ByteBuffer bytes;
  private final long end;
  private long position;

  BitReader(byte[] bytes, int from, int to) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.position = 8L * from;
    this.end = 8L * to;
  }

  static PircsiException malformed(String how) {
    return new PircsiException(Reason.DAMAGED, "a query is malformed: " + how);
  }

  /** The next 57 bits or more. They may reach past the range, which {@link #skip} then refuses. */
  long peek() {
    int first = (int) (position >>> 3);
    long word = first <= bytes.limit() - Long.BYTES ? bytes.getLong(first) : lastBytes(first);
    return word >>> (position & 7);
  }

  private long lastBytes(int first) {
    long word = 0;
    for (int i = bytes.limit() - 1; i >= first; i--) {
      word = (word << 8) | (bytes.get(i) & 0xFF);
    }
    return word;
  }

  void skip(long bits) {
    if (bits > end - position) {
      throw malformed("it is cut short");
    }
    position += bits;
  }

  long read(int width) {
    long value = peek() & ((1L << width) - 1);
    skip(width);
    return value;
  }

  /** Counts the zeros before the next one, and passes both. */
  long unary() {
    for (long zeros = 0; ; zeros += BitWriter.MAX_WIDTH) {
      int run = Long.numberOfTrailingZeros(peek());
      if (run < BitWriter.MAX_WIDTH) {
        skip(run + 1);
        return zeros + run;
      }
      skip(BitWriter.MAX_WIDTH);
    }
  }

  /** Reads a varint that must lie in a range. */
  int count(String name, int least, long most) {
    long value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      long next = read(8);
      value |= (next & 0x7F) << shift;
      if (next < 0x80) {
        if (value >= least && value <= Math.min(most, Integer.MAX_VALUE)) {
          return (int) value;
        }
        break;
      }
    }
    throw malformed("its " + name + " is not between " + least + " and " + most);
  }

  /** The offset in the array of the byte that holds the next bit. */
  int offset() {
    return (int) (position >>> 3);
  }

  long remainingBits() {
    return end - position;
  }

  void expectEnd() {
    if (remainingBits() >= 8 || read((int) remainingBits()) != 0) {
      throw malformed("something follows its end");
    }
  }
}
