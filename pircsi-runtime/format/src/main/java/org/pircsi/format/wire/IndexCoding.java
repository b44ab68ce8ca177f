package org.pircsi.format.wire;

import org.pircsi.api.algebra.Query;

/**
 * The ways to write a combination's indices. Each spends at least a bit on a term, so the memory
 * that a query takes is bounded by its length.
 */
enum IndexCoding {
  /** Consecutive indices that go on where the previous combination stopped: no index bits. */
  RUN(0),
  /** Strictly ascending indices, as Rice-coded gaps. */
  GAPS(1),
  /** Any indices, in a fixed width. */
  LIST(2);

  static final int TAG_BITS = 2;

  final int tag;

  IndexCoding(int tag) {
    this.tag = tag;
  }

  static IndexCoding ofTag(long tag) {
    return switch ((int) tag) {
      case 0 -> RUN;
      case 1 -> GAPS;
      case 2 -> LIST;
      default -> throw BitReader.malformed("a combination has an unknown coding");
    };
  }

  /** The first coding that can write a combination, given the index at which a run would start. */
  static IndexCoding of(Query query, int combination, int runStart) {
    int start = query.start(combination);
    int end = query.end(combination);
    int descents = 0;
    for (int term = start + 1; term < end; term++) {
      descents |= query.index(term) - query.index(term - 1) - 1;
    }
    if (descents < 0) {
      return LIST;
    }
    return start == end || (descents == 0 && query.index(start) == runStart) ? RUN : GAPS;
  }

  /** The bits of an index, or of a gap's remainder, in a combination of the given size. */
  int indexBits(int messageCount, int size) {
    return switch (this) {
      case RUN -> 0;
      // A Rice code is shortest with 2^k just under the mean gap; 25/26 is where k and k+1 tie.
      case GAPS ->
          Math.max(0, bitLength(25L * Math.max(0, messageCount - size) / (26L * size + 1)) - 1);
      case LIST -> Math.max(1, bitLength(messageCount - 1));
    };
  }

  /** The bits of a coefficient, which is written less one. */
  int coefficientBits(int fieldOrder) {
    return Math.max(this == RUN ? 1 : 0, bitLength(fieldOrder - 2));
  }

  static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
