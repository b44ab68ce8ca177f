package org.pircsi.codecs.zstd;

import java.util.Arrays;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The first section of a frame's compressed blocks (RFC 8878, section 3.1.1.3.1). */
final class Literals {
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int NEW_CODES = 2;
  private static final int STREAMS = 4;

  private byte[] decoded = {};
  private @Nullable HuffmanTable codes;

  /** Returns a block's literals, which last until the next are read. */
  Bytes read(Bytes in) throws ZipException {
    int type = in.bitsAt(0, 2);
    int sizeForm = in.bitsAt(2, 2);
    if (type == RAW || type == REPEATED) {
      int length = (int) (sizeForm % 2 == 0 ? in.u8() >> 3 : in.number(2 + sizeForm / 2) >> 4);
      if (type == RAW) {
        return in.take(length);
      }
      Bytes literals = room(length);
      Arrays.fill(decoded, 0, length, (byte) in.u8());
      return literals;
    }
    int extraBytes = Math.max(0, sizeForm - 1);
    int sizeBits = 10 + 4 * extraBytes;
    long sizes = in.number(3 + extraBytes) >> 4;
    int length = (int) (sizes & ((1 << sizeBits) - 1));
    Bytes coded = in.take((int) (sizes >> sizeBits));
    Bytes literals = room(length);
    codes = type == NEW_CODES ? HuffmanTable.read(coded) : codes;
    if (codes == null) {
      throw new ZipException("literals reuse codes that there are not");
    }
    if (sizeForm == 0) {
      codes.decode(coded, decoded, 0, length);
    } else {
      decodeInFour(codes, coded, length);
    }
    return literals;
  }

  private void decodeInFour(HuffmanTable table, Bytes coded, int length) throws ZipException {
    Bytes sizes = coded.take(Short.BYTES * (STREAMS - 1));
    int share = (length + STREAMS - 1) / STREAMS;
    Bytes.require((STREAMS - 1) * share <= length);
    for (int i = 0; i < STREAMS - 1; i++) {
      table.decode(
          coded.take((int) sizes.number(Short.BYTES)), decoded, i * share, (i + 1) * share);
    }
    table.decode(coded, decoded, (STREAMS - 1) * share, length);
  }

  private Bytes room(int length) throws ZipException {
    Bytes.require(length <= Window.MAX_BLOCK);
    decoded = decoded.length < length ? new byte[length] : decoded;
    return new Bytes(decoded, 0, length);
  }
}
