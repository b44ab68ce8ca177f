package org.pircsi.codecs.zstd;

import java.util.zip.ZipException;

/** Decodes a frame's compressed blocks, each of which may reuse the tables of the one before. */
final class BlockDecoder {
  private static final int RECENT_OFFSETS = 3;

  private final Literals literals = new Literals();
  private final SequenceCode literalLengths = SequenceCode.literalLengths();
  private final SequenceCode offsets = SequenceCode.offsets();
  private final SequenceCode matchLengths = SequenceCode.matchLengths();
  private final int[] recent = {1, 4, 8};

  void decode(Bytes block, Window out) throws ZipException {
    Bytes plain = literals.read(block);
    int count = sequenceCount(block);
    if (count > 0) {
      int modes = block.u8();
      Bytes.require((modes & 3) == 0);
      literalLengths.chooseTable(modes >> 6, block);
      offsets.chooseTable(modes >> 4 & 3, block);
      matchLengths.chooseTable(modes >> 2 & 3, block);
      run(count, new BackwardBits(block), plain, out);
    } else {
      Bytes.require(block.remaining() == 0);
    }
    out.append(plain);
  }

  private static int sequenceCount(Bytes in) throws ZipException {
    int first = in.u8();
    if (first < 0x80) {
      return first;
    }
    return first < 0xFF ? (first - 0x80) << 8 | in.u8() : (int) in.number(2) + 0x7F00;
  }

  private void run(int count, BackwardBits bits, Bytes plain, Window out) throws ZipException {
    literalLengths.start(bits);
    offsets.start(bits);
    matchLengths.start(bits);
    for (int left = count; left > 0; left--) {
      int offsetValue = offsets.value(bits);
      int matchLength = matchLengths.value(bits);
      int literalLength = literalLengths.value(bits);
      if (left > 1) {
        literalLengths.advance(bits);
        matchLengths.advance(bits);
        offsets.advance(bits);
      }
      out.append(plain.take(literalLength));
      out.repeat(offset(offsetValue, literalLength), matchLength);
    }
    bits.requireEnd();
  }

  /** The values 1 to 3 name a recent offset, and count from the second if no literal came first. */
  private int offset(int value, int literalLength) {
    int rank = value > RECENT_OFFSETS ? RECENT_OFFSETS : value - (literalLength == 0 ? 0 : 1);
    int offset =
        value > RECENT_OFFSETS
            ? value - RECENT_OFFSETS
            : rank == RECENT_OFFSETS ? recent[0] - 1 : recent[rank];
    for (int i = Math.min(rank, RECENT_OFFSETS - 1); i > 0; i--) {
      recent[i] = recent[i - 1];
    }
    recent[0] = offset;
    return offset;
  }
}
