package org.pircsi.format.layout;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A place in a record at which numbers are read or written, most significant bit first. Eight bytes
 * must follow the limit, as a record's seal does.
 */
final class BitCodes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The bits that one access surely covers, wherever in a byte it starts. */
  private static final int WINDOW = Long.SIZE - Byte.SIZE;

  private final byte[] bytes;
  private final int limit;
  private int position;

  BitCodes(byte[] bytes, int fromByte, int toByte) {
    this.bytes = bytes;
    this.position = Byte.SIZE * fromByte;
    this.limit = Byte.SIZE * toByte;
  }

  /** The bits in the exponential Golomb code of an unsigned number, whose order is at least 1. */
  static int codeLength(long value, int order) {
    return 2 * (Long.SIZE - Long.numberOfLeadingZeros((value >>> order) + 1)) - 1 + order;
  }

  /** Writes a code where the bytes are still zero. */
  void putCode(long value, int order) {
    long high = (value >>> order) + 1;
    int width = Long.SIZE - Long.numberOfLeadingZeros(high);
    position += width - 1;
    put(high, width);
    put(value, order);
  }

  /** Writes the low bits of a number, up to 64, where the bytes are still zero. */
  void put(long value, int width) {
    if (width > WINDOW) {
      put(value >>> Integer.SIZE, width - Integer.SIZE);
      put(value, Integer.SIZE);
    } else if (width > 0) {
      long placed = (value << (Long.SIZE - width)) >>> (position & 7);
      LONGS.set(bytes, position >>> 3, (long) LONGS.get(bytes, position >>> 3) | placed);
      position += width;
    }
  }

  /** Reads a code, of a number that must fit in 64 bits. */
  long getCode(int order) {
    int zeros = Long.numberOfLeadingZeros(window());
    if (2 * zeros + 1 + order <= WINDOW) {
      return get(2 * zeros + 1 + order) - (1L << order);
    }
    zeros = 0;
    while (get(1) == 0) {
      if (++zeros > Long.SIZE - order) {
        throw Hasher.wrongAnswer("is malformed");
      }
    }
    long high = ((1L << zeros) | get(zeros)) - 1;
    if (Long.numberOfLeadingZeros(high) < order) {
      throw Hasher.wrongAnswer("is malformed");
    }
    return (high << order) | get(order);
  }

  long get(int width) {
    if (width > WINDOW) {
      return (get(width - Integer.SIZE) << Integer.SIZE) | get(Integer.SIZE);
    }
    if (width > limit - position) {
      throw Hasher.wrongAnswer("is malformed");
    }
    long value = width == 0 ? 0 : window() >>> (Long.SIZE - width);
    position += width;
    return value;
  }

  private long window() {
    return (long) LONGS.get(bytes, position >>> 3) << (position & 7);
  }
}
