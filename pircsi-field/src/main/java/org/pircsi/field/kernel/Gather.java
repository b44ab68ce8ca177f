package org.pircsi.field.kernel;

import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** Evaluates one combination after another, fetching the messages of each. Suits any query. */
final class Gather {
  private static final int MAX_WIDTH = 1 << 16;

  /** In a longer message the processor finds the pattern and fetches ahead by itself. */
  private static final int MAX_TOUCHED_WIDTH = 1 << 13;

  private final Query query;
  private final Answer answer;
  private final Tile tile;
  private final Reader reader;
  private final int length;
  private final long[] sum;
  private @Nullable Buckets buckets;

  Gather(Query query, Messages messages, Answer answer, Tile tile) {
    this.query = query;
    this.answer = answer;
    this.tile = tile;
    reader = new Reader(messages, Math.min(MAX_WIDTH, tile.width()));
    length = messages.length();
    sum = new long[Words.count(Math.min(MAX_WIDTH, tile.width()))];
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
    Buckets used = query.field().order() == 2 ? null : buckets();
    boolean byNibbles = used != null && to - from < Buckets.MIN_TERMS;
    int stripe = used == null ? MAX_WIDTH : Buckets.MAX_WIDTH;
    for (int column = tile.firstColumn(), width; column < tile.endColumn(); column += width) {
      width = Math.min(stripe, tile.endColumn() - column);
      for (int term = from, batch; term < to; term += batch) {
        batch = Math.min(Reader.batchSize(width), to - term);
        if (byNibbles) {
          addByNibbles(buckets(), term, term + batch, column, width);
        } else {
          add(used, term, term + batch, column, width);
        }
      }
      if (used != null) {
        used.fold(sum, Words.count(width));
      }
      if (whole) {
        answer.drain(sum, row, column, width);
      } else {
        answer.drainShared(sum, row, column, width);
      }
    }
  }

  private void add(@Nullable Buckets used, int from, int to, int column, int width) {
    boolean contiguous =
        width == length && query.index(to - 1) - query.index(from) == to - 1 - from;
    if (!contiguous && width <= MAX_TOUCHED_WIDTH) {
      reader.touch(query, from, to, column, width);
    }
    for (int term = from; term < to; term++) {
      long[] target = used == null ? sum : used.of(query.coefficient(term));
      reader.add(target, query.index(term), column, width);
    }
  }

  /** Splits each coefficient into its two halves: twice the additions, but 30 buckets to fold. */
  private void addByNibbles(Buckets used, int from, int to, int column, int width) {
    reader.touch(query, from, to, column, width);
    for (int term = from; term < to; term++) {
      for (int mask = 0x0F; mask <= 0xF0; mask <<= 4) {
        int part = query.coefficient(term) & mask;
        if (part != 0) {
          reader.add(used.of(part), query.index(term), column, width);
        }
      }
    }
  }

  private Buckets buckets() {
    if (buckets == null) {
      buckets = new Buckets(Math.min(Buckets.MAX_WIDTH, tile.width()));
    }
    return buckets;
  }
}
