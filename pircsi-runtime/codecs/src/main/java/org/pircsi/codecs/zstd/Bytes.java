package org.pircsi.codecs.zstd;

import java.util.zip.ZipException;

/** A cursor over part of an array. Numbers are little-endian. */
final class Bytes {
  final byte[] array;
  private int position;
  private final int end;

  Bytes(byte[] array, int from, int to) {
    this.array = array;
    this.position = from;
    this.end = to;
  }

  static void require(boolean intact) throws ZipException {
    if (!intact) {
      throw new ZipException("the Zstandard data is malformed");
    }
  }

  int position() {
    return position;
  }

  int remaining() {
    return end - position;
  }

  int u8() throws ZipException {
    return (int) number(1);
  }

  long number(int length) throws ZipException {
    int from = take(length).position;
    long number = 0;
    for (int i = 0; i < length; i++) {
      number |= (array[from + i] & 0xFFL) << (Byte.SIZE * i);
    }
    return number;
  }

  /** Moves past some bytes, and returns a cursor over them. */
  Bytes take(int length) throws ZipException {
    require(length >= 0 && length <= remaining());
    position += length;
    return new Bytes(array, position - length, position);
  }

  /** Up to 16 bits, counted from the cursor. Those past the end are zeros. */
  int bitsAt(int bit, int count) {
    int word = 0;
    for (int i = 0, at = position + bit / Byte.SIZE; i < 3 && at < end; i++, at++) {
      word |= (array[at] & 0xFF) << (Byte.SIZE * i);
    }
    return word >>> (bit % Byte.SIZE) & ((1 << count) - 1);
  }
}
