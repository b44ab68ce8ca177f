package org.pircsi.field.kernel;

import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** Evaluates one combination after another, fetching the messages of each. Suits any query. */
final class Gather {
  private static final int MAX_WIDTH = 1 << 16;

  private final Query query;
  private final Answer answer;
  private final Tile tile;
  private final int stripe;
  private final long[] sum;
  private final Reader reader;

  /** Null over GF(2), whose terms go straight into the sum. */
  private final @Nullable Buckets buckets;

  Gather(Query query, Messages messages, Answer answer, Tile tile) {
    this.query = query;
    this.answer = answer;
    this.tile = tile;
    boolean binary = query.field().order() == 2;
    stripe = Math.min(binary ? MAX_WIDTH : Buckets.MAX_WIDTH, tile.width());
    sum = new long[Words.padded(stripe)];
    buckets = binary ? null : new Buckets(stripe);
    reader =
        new Reader(messages, buckets == null ? new long[][] {{}, sum} : buckets.table(), stripe);
  }

  void run() {
    for (int row = tile.firstRow(query);
        row < query.size() && query.start(row) < tile.endTerm();
        row++) {
      int from = Math.max(query.start(row), tile.firstTerm());
      int to = Math.min(query.end(row), tile.endTerm());
      boolean whole = to - from == query.end(row) - query.start(row);
      if (whole && to - from == 1 && query.coefficient(from) == 1) {
        answer.copy(reader, query.index(from), row, tile.firstColumn(), tile.width());
      } else if (from < to) {
        combine(row, from, to, whole);
      }
    }
  }

  private void combine(int row, int from, int to, boolean whole) {
    for (int column = tile.firstColumn(), width; column < tile.endColumn(); column += width) {
      width = Math.min(stripe, tile.endColumn() - column);
      reader.select(column, width);
      if (buckets == null) {
        reader.addTerms(query, from, to);
      } else {
        if (to - from < Buckets.MIN_TERMS) {
          addByNibbles(buckets, from, to);
        } else {
          addByCoefficient(buckets, from, to);
        }
        buckets.fold(sum, Words.count(width));
      }
      if (whole) {
        answer.drain(sum, row, column, width);
      } else {
        answer.drainShared(sum, row, column, width);
      }
    }
  }

  private void addByCoefficient(Buckets used, int from, int to) {
    for (int coefficient = 1; coefficient < query.field().order(); coefficient++) {
      used.open(coefficient);
    }
    reader.addTerms(query, from, to);
  }

  /** Splits each coefficient into its two halves: twice the additions, but 30 buckets to fold. */
  private void addByNibbles(Buckets used, int from, int to) {
    for (int term = from; term < to; term++) {
      for (int mask = 0x0F; mask <= 0xF0; mask <<= 4) {
        int part = query.coefficient(term) & mask;
        if (part != 0) {
          used.open(part);
          reader.add(part, query.index(term));
        }
      }
    }
    reader.flush();
  }
}
