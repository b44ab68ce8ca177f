package org.pircsi.codecs.zstd;

import java.util.Arrays;
import java.util.zip.ZipException;

/** A frame's latest output, which matches refer back to. It grows only as output comes. */
final class Window {
  static final int MAX_BLOCK = 1 << 17;

  private final int size;
  private final int blockLimit;
  private byte[] bytes = {};
  private int blockStart;
  private int end;

  Window(int size) {
    this.size = size;
    this.blockLimit = Math.min(size, MAX_BLOCK);
  }

  /** Makes room for a block. Spare room of half the window keeps the cost of sliding it low. */
  void startBlock() {
    int capacity = size + Math.max(size / 2, blockLimit);
    if (end + blockLimit > capacity) {
      System.arraycopy(bytes, end - size, bytes, 0, size);
      end = size;
    }
    if (end + blockLimit > bytes.length) {
      int needed = end + blockLimit;
      bytes = Arrays.copyOf(bytes, needed > capacity / 8 ? capacity : 2 * needed);
    }
    blockStart = end;
  }

  /** The output since {@link #startBlock}. */
  Bytes block() {
    return new Bytes(bytes, blockStart, end);
  }

  void append(Bytes source) throws ZipException {
    int length = source.remaining();
    Bytes.require(length <= blockStart + blockLimit - end);
    System.arraycopy(source.array, source.position(), bytes, end, length);
    end += length;
  }

  /** Appends what lies an offset back, which may run on into what is being appended. */
  void repeat(int offset, int length) throws ZipException {
    Bytes.require(offset > 0 && offset <= end && length <= blockStart + blockLimit - end);
    int from = end - offset;
    for (int stop = end + length; end < stop; ) {
      int count = Math.min(stop - end, end - from);
      System.arraycopy(bytes, from, bytes, end, count);
      end += count;
    }
  }
}
