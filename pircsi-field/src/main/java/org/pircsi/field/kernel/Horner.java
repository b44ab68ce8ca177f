package org.pircsi.field.kernel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/**
 * Evaluates many long combinations of a few megabytes of messages, which stay in the cache. Every
 * coefficient is a power of x, so with its terms sorted by exponent a combination is a polynomial
 * in x, and Horner's rule needs one sum, one read of each message and no general product.
 */
final class Horner {
  private static final int MAX_MESSAGE_BYTES = 16 << 20;
  private static final int MIN_READS_PER_MESSAGE = 4;
  private static final int MIN_TERMS_PER_ROW = 64;
  private static final int MAX_WIDTH = 1 << 13;
  private static final int MAX_SORTED_TERMS = 1 << 14;
  private static final int EXPONENTS = 255;

  private final Query query;
  private final byte[] source;
  private final int length;
  private final Tile tile;
  private final int[] exponents = new int[256];
  private final long[] sum;

  /** Where the messages lie in the source, by exponent; each exponent's run ends at its bound. */
  private final int[] offsets;

  private final int[] bounds = new int[EXPONENTS + 1];

  Horner(Query query, byte[] source, int length, Tile tile) {
    this.query = query;
    this.source = source;
    this.length = length;
    this.tile = tile;
    sum = new long[Words.count(Math.min(MAX_WIDTH, tile.width()))];
    offsets = new int[Math.min(MAX_SORTED_TERMS, query.termCount())];
    for (int exponent = 0, power = 1; exponent < EXPONENTS; exponent++) {
      exponents[power] = exponent;
      power = Words.timesX(power);
    }
  }

  static boolean suits(Query query, int length) {
    return (long) query.messageCount() * length <= MAX_MESSAGE_BYTES
        && query.termCount() / MIN_READS_PER_MESSAGE >= query.messageCount()
        && query.termCount() / MIN_TERMS_PER_ROW >= query.size();
  }

  /** The first messages end to end in an array, with room to read the last one in whole words. */
  static byte[] source(Messages messages, int count) {
    int length = messages.length();
    int needed = (count - 1) * length + Words.count(length) * Long.BYTES;
    ByteBuffer first = messages.segment(0);
    if (first.hasArray() && first.arrayOffset() == 0 && first.limit() >= needed) {
      return first.array();
    }
    byte[] copy = new byte[count * length + Long.BYTES];
    for (int index = 0; index < count; index++) {
      messages.copy(index, copy, index * length);
    }
    return copy;
  }

  void run(Answer answer) {
    for (int row = tile.firstRow(query);
        row < query.size() && query.start(row) < tile.endTerm();
        row++) {
      int to = Math.min(query.end(row), tile.endTerm());
      for (int from = Math.max(query.start(row), tile.firstTerm()), n; from < to; from += n) {
        n = Math.min(offsets.length, to - from);
        sort(from, from + n);
        for (int column = tile.firstColumn(); column < tile.endColumn(); column += MAX_WIDTH) {
          int width = Math.min(MAX_WIDTH, tile.endColumn() - column);
          addSorted(column, Words.count(width));
          answer.drainShared(sum, row, column, width);
        }
      }
    }
  }

  private void sort(int from, int to) {
    Arrays.fill(bounds, 0);
    for (int term = from; term < to; term++) {
      bounds[exponents[query.coefficient(term)] + 1]++;
    }
    for (int exponent = 0; exponent < EXPONENTS; exponent++) {
      bounds[exponent + 1] += bounds[exponent];
    }
    for (int term = from; term < to; term++) {
      offsets[bounds[exponents[query.coefficient(term)]]++] = query.index(term) * length;
    }
  }

  private void addSorted(int column, int words) {
    int total = bounds[EXPONENTS];
    for (int exponent = EXPONENTS - 1; exponent >= 0; exponent--) {
      if (bounds[exponent] < total) {
        Words.timesX(sum, words);
      }
      addRun(exponent == 0 ? 0 : bounds[exponent - 1], bounds[exponent], column, words);
    }
  }

  private void addRun(int from, int to, int column, int words) {
    int i = from;
    for (; i + 4 <= to; i += 4) {
      Words.addFour(
          sum,
          words,
          source,
          offsets[i] + column,
          offsets[i + 1] + column,
          offsets[i + 2] + column,
          offsets[i + 3] + column);
    }
    if (i + 2 <= to) {
      Words.addTwo(sum, words, source, offsets[i] + column, offsets[i + 1] + column);
      i += 2;
    }
    if (i < to) {
      Words.add(sum, 0, words, source, offsets[i] + column);
    }
  }
}
