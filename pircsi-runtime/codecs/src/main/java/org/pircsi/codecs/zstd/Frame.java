package org.pircsi.codecs.zstd;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.pircsi.format.codec.RefusedInput;

/** One frame, from after its magic number to its checksum (RFC 8878, section 3.1.1). */
final class Frame {
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int RESERVED = 0x08;
  private static final int HAS_CHECKSUM = 0x04;
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int COMPRESSED = 2;
  private static final int LEAST_WINDOW_LOG = 10;
  private static final long UNKNOWN = -1;

  private final InputStream in;
  private final boolean hasChecksum;
  private final long statedLength;
  private final Window window;
  private final BlockDecoder decoder = new BlockDecoder();
  private final XxHash64 checksum = new XxHash64();
  private long length;
  private boolean ended;

  Frame(InputStream in, int maxWindow) throws IOException {
    this.in = in;
    int flags = read(in, 1).u8();
    Bytes.require((flags & RESERVED) == 0);
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    long windowSize = single ? 0 : windowSize(read(in, 1).u8());
    if (number(in, (1 << (flags & 3)) >> 1) != 0) {
      throw new RefusedInput("it was compressed with a zstd dictionary; unpack it first");
    }
    int lengthBytes = flags >> 6 == 0 && !single ? 0 : 1 << (flags >> 6);
    long stated = number(in, lengthBytes) + (lengthBytes == 2 ? 256 : 0);
    Bytes.require(stated >= 0);
    this.statedLength = lengthBytes == 0 ? UNKNOWN : stated;
    this.hasChecksum = (flags & HAS_CHECKSUM) != 0;
    long needed = single ? stated : lengthBytes == 0 ? windowSize : Math.min(windowSize, stated);
    if (needed > maxWindow) {
      throw RefusedInput.window(needed, maxWindow);
    }
    this.window = new Window((int) needed);
  }

  static long number(InputStream in, int length) throws IOException {
    return read(in, length).number(length);
  }

  boolean ended() {
    return ended;
  }

  /** Returns the next block's output, which may be empty. The last comes after all checks. */
  Bytes nextBlock() throws IOException {
    int header = (int) number(in, 3);
    int type = header >> 1 & 3;
    int size = header >> 3;
    Bytes.require(size <= Window.MAX_BLOCK && type <= COMPRESSED);
    window.startBlock();
    switch (type) {
      case RAW -> window.append(read(in, size));
      case REPEATED -> {
        Bytes one = read(in, 1);
        if (size > 0) {
          window.append(one);
          window.repeat(1, size - 1);
        }
      }
      default -> decoder.decode(read(in, size), window);
    }
    Bytes block = window.block();
    length += block.remaining();
    checksum.update(block);
    ended = (header & 1) != 0;
    if (ended) {
      Bytes.require(statedLength == UNKNOWN || statedLength == length);
      Bytes.require(!hasChecksum || (int) number(in, Integer.BYTES) == (int) checksum.digest());
    }
    return block;
  }

  private static long windowSize(int descriptor) {
    long base = 1L << (LEAST_WINDOW_LOG + (descriptor >> 3));
    return base + base / 8 * (descriptor & 7);
  }

  private static Bytes read(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
    return new Bytes(bytes, 0, length);
  }
}
