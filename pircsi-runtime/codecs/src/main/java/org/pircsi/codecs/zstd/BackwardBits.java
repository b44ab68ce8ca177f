package org.pircsi.codecs.zstd;

import java.util.zip.ZipException;

/** Bits that are read from the last to the first, after a 1 that marks where they end. */
final class BackwardBits {
  private final byte[] array;
  private final int start;
  private int next;
  private long held;

  /** Negative once more has been read than there is. */
  private int heldCount;

  /** Takes all that is left of the bytes. */
  BackwardBits(Bytes bytes) throws ZipException {
    this.array = bytes.array;
    this.start = bytes.position();
    this.next = start + bytes.remaining() - 1;
    Bytes.require(next >= start && array[next] != 0);
    this.held = array[next] & 0xFF;
    this.heldCount = Long.SIZE - 1 - Long.numberOfLeadingZeros(held);
  }

  /** The next bits, at most 31, filled out with zeros past the start. */
  int peek(int count) {
    if (heldCount < count) {
      for (; heldCount <= Long.SIZE - 2 * Byte.SIZE && next > start; heldCount += Byte.SIZE) {
        held = held << Byte.SIZE | (array[--next] & 0xFF);
      }
    }
    long bits =
        heldCount >= count
            ? held >>> (heldCount - count)
            : heldCount > 0 ? held << (count - heldCount) : 0;
    return (int) (bits & ((1L << count) - 1));
  }

  /** Drops bits that have been peeked at. */
  void skip(int count) {
    heldCount -= count;
  }

  int read(int count) {
    int bits = peek(count);
    skip(count);
    return bits;
  }

  boolean overran() {
    return heldCount < 0;
  }

  void requireEnd() throws ZipException {
    Bytes.require(heldCount == 0 && next == start);
  }
}
