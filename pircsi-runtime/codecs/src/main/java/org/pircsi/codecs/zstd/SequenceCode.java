package org.pircsi.codecs.zstd;

import java.util.stream.IntStream;
import java.util.zip.ZipException;

/** The decoder of one of a sequence's three numbers (RFC 8878, section 3.1.1.3.2). */
final class SequenceCode {
  private static final int PREDEFINED = 0;
  private static final int CONSTANT = 1;
  private static final int DESCRIBED = 2;

  private static final FseTable LITERAL_LENGTHS =
      new FseTable(
          6, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1,
          1, 1, 1, -1, -1, -1, -1);
  private static final FseTable MATCH_LENGTHS =
      new FseTable(
          6, 1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
          1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1);
  private static final FseTable OFFSETS =
      new FseTable(
          5, 1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1,
          -1);

  private final FseTable predefined;
  private final int maxLog;
  private final int[] extraBits;
  private final int[] bases;
  private FseTable table;
  private boolean chosen;
  private int state;

  /** The first codes are values by themselves. Each later one starts where the last one ends. */
  private SequenceCode(FseTable predefined, int maxLog, int least, int plainCodes, int... bits) {
    this.predefined = predefined;
    this.table = predefined;
    this.maxLog = maxLog;
    this.extraBits = new int[plainCodes + bits.length];
    this.bases = new int[extraBits.length];
    System.arraycopy(bits, 0, extraBits, plainCodes, bits.length);
    for (int code = 0, base = least; code < bases.length; base += 1 << extraBits[code++]) {
      bases[code] = base;
    }
  }

  static SequenceCode literalLengths() {
    return new SequenceCode(
        LITERAL_LENGTHS,
        9,
        0,
        16,
        1,
        1,
        1,
        1,
        2,
        2,
        3,
        3,
        4,
        6,
        7,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
        16);
  }

  static SequenceCode matchLengths() {
    return new SequenceCode(
        MATCH_LENGTHS,
        9,
        3,
        32,
        1,
        1,
        1,
        1,
        2,
        2,
        3,
        3,
        4,
        4,
        5,
        7,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
        16);
  }

  /** The codes beyond 30 are for windows that no array holds. */
  static SequenceCode offsets() {
    return new SequenceCode(OFFSETS, 8, 1, 0, IntStream.rangeClosed(0, 30).toArray());
  }

  /** Reads a block's table, or keeps the last block's. */
  void chooseTable(int mode, Bytes in) throws ZipException {
    switch (mode) {
      case PREDEFINED -> table = predefined;
      case CONSTANT -> {
        int code = in.u8();
        Bytes.require(code < bases.length);
        table = FseTable.constant(code);
      }
      case DESCRIBED -> table = FseTable.read(in, maxLog, bases.length - 1);
      default -> Bytes.require(chosen);
    }
    chosen = true;
  }

  void start(BackwardBits in) {
    state = table.firstState(in);
  }

  int value(BackwardBits in) {
    int code = table.symbol(state);
    return bases[code] + in.read(extraBits[code]);
  }

  void advance(BackwardBits in) {
    state = table.nextState(state, in);
  }
}
