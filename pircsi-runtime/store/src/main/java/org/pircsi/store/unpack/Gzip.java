package org.pircsi.store.unpack;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.pircsi.format.codec.BlockStream;

/**
 * Reads every member of a gzip file (RFC 1952). The JDK's reader takes a damaged later member for
 * the end, and a lookup client, which reads lists of keys, has no other library.
 */
final class Gzip extends BlockStream {
  private static final int MAGIC_AND_DEFLATE = 0x088B1F;
  private static final int HEADER_CHECK = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xE0;
  private static final int TIME_AND_SYSTEM_BYTES = 6;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 check = new CRC32();
  private final byte[] buffer = new byte[1 << 14];
  private int position;
  private int limit;
  private boolean inMember;

  Gzip(InputStream in) {
    this.in = in;
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    while (inMember || startMember()) {
      int count = inflate(target, offset, length);
      check.update(target, offset, count);
      if (inflater.finished()) {
        endMember();
      }
      if (count > 0) {
        return count;
      }
    }
    return -1;
  }

  private int inflate(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      throw new EOFException();
    }
    inflater.setInput(buffer, position, limit - position);
    try {
      int count = inflater.inflate(target, offset, length);
      position = limit - inflater.getRemaining();
      return count;
    } catch (DataFormatException e) {
      throw new IOException(e);
    }
  }

  private boolean startMember() throws IOException {
    if (!fill() || skipPadding()) {
      return false;
    }
    require(number(3) == MAGIC_AND_DEFLATE);
    int flags = number(1);
    require((flags & RESERVED) == 0);
    pass(TIME_AND_SYSTEM_BYTES);
    pass((flags & EXTRA) == 0 ? 0 : number(2));
    for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
      texts -= number(1) == 0 ? 1 : 0;
    }
    pass((flags & HEADER_CHECK) == 0 ? 0 : 2);
    inMember = true;
    return true;
  }

  /** Some tar programs fill their last block with zeros, which gzip accepts too. */
  private boolean skipPadding() throws IOException {
    boolean padded = buffer[position] == 0;
    while (padded && fill()) {
      require(number(1) == 0);
    }
    return padded;
  }

  private void endMember() throws IOException {
    require(number(4) == (int) check.getValue());
    require(number(4) == (int) inflater.getBytesWritten());
    inflater.reset();
    check.reset();
    inMember = false;
  }

  private int number(int bytes) throws IOException {
    int number = 0;
    for (int i = 0; i < bytes; i++) {
      if (!fill()) {
        throw new EOFException();
      }
      number |= (buffer[position++] & 0xFF) << (Byte.SIZE * i);
    }
    return number;
  }

  private void pass(int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      number(1);
    }
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit;
  }

  private static void require(boolean intact) throws ZipException {
    if (!intact) {
      throw new ZipException();
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
