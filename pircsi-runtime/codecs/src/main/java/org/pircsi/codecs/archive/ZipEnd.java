package org.pircsi.codecs.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pircsi.format.codec.BlockStream;

/** Remembers a stream's last bytes, where a whole zip archive says how many files it has. */
final class ZipEnd extends BlockStream {
  private static final int SIGNATURE = 0x06054B50;
  private static final int LENGTH = 22;
  private static final int ENTRIES_AT = 10;
  private static final int DIRECTORY_LENGTH_AT = 12;
  private static final int DIRECTORY_START_AT = 16;
  private static final int COMMENT_LENGTH_AT = 20;

  /** Room for the record and its longest comment. */
  private static final int KEPT = 1 << 17;

  /** The Zip64 records, and a mark of a split archive, which the offsets leave out. */
  private static final int SLACK = 80;

  private static final int SATURATED = 0xFFFF;

  private final InputStream in;
  private final byte[] ring = new byte[KEPT];
  private long total;

  ZipEnd(InputStream in) {
    this.in = in;
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    int count = in.read(target, offset, Math.min(length, KEPT));
    if (count > 0) {
      int at = (int) (total % KEPT);
      int first = Math.min(count, KEPT - at);
      System.arraycopy(target, offset, ring, at, first);
      System.arraycopy(target, offset + first, ring, 0, count - first);
      total += count;
    }
    return count;
  }

  /** Fails unless all that was read is one archive of so many entries, perhaps padded. */
  void check(long entries) throws IOException {
    ByteBuffer tail =
        ByteBuffer.allocate((int) Math.min(total, KEPT)).order(ByteOrder.LITTLE_ENDIAN);
    long tailStart = total - tail.capacity();
    int used = 0;
    for (int at = 0; at < tail.capacity(); at++) {
      tail.put(at, ring[(int) ((tailStart + at) % KEPT)]);
      used = tail.get(at) == 0 ? used : at + 1;
    }
    for (int at = tail.capacity() - LENGTH; at >= 0; at--) {
      int recordEnd = at + LENGTH + tail.getChar(at + COMMENT_LENGTH_AT);
      if (tail.getInt(at) == SIGNATURE && recordEnd >= used && recordEnd <= tail.capacity()) {
        int stated = tail.getChar(at + ENTRIES_AT);
        int start = tail.getInt(at + DIRECTORY_START_AT);
        int length = tail.getInt(at + DIRECTORY_LENGTH_AT);
        long gap = Integer.toUnsignedLong((int) (tailStart + at) - start - length);
        if ((stated == SATURATED || stated == (entries & SATURATED))
            && (start == -1 || length == -1 || gap <= SLACK)) {
          return;
        }
      }
    }
    throw new IOException("the end record is missing, or is another archive's");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
