package org.pircsi.field.kernel;

import java.util.Arrays;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/**
 * Evaluates combinations over GF(2) that share the messages out between them, as a partition does.
 * It reads the messages in their own order, which memory delivers fastest, and keeps every sum
 * open.
 */
final class Scatter {
  private static final int MAX_ROWS = 1 << 15;
  private static final int MAX_SUM_BYTES = 8 << 20;
  private static final int MAX_SUM_BYTES_OF_ALL_THREADS = 32 << 20;
  private static final int MAX_LENGTH = 1 << 16;
  private static final int MIN_TERMS_PER_ROW = 16;

  /** Each window visits every row, so it must be long enough to find a few terms in each. */
  private static final int WINDOW_PER_ROW = 16;

  private static final int NONE = -1;

  private final Query query;
  private final Reader reader;
  private final int length;
  private final long[][] sums;
  private final int[] nextTerms;

  /** For each message of the window, the row that takes it. */
  private final int[] owners;

  Scatter(Query query, Messages messages) {
    this.query = query;
    length = messages.length();
    sums = new long[query.size()][Words.padded(length)];
    reader = new Reader(messages, sums, length);
    nextTerms = new int[query.size()];
    owners = new int[Math.max(4096, WINDOW_PER_ROW * query.size())];
  }

  static boolean suits(Query query, int length) {
    int rows = query.size();
    int terms = query.termCount();
    int messages = query.messageCount();
    return query.field().order() == 2
        && rows > 1
        && rows <= MAX_ROWS
        && length <= MAX_LENGTH
        && (long) rows * length <= MAX_SUM_BYTES
        && terms / rows >= MIN_TERMS_PER_ROW
        && terms >= messages - messages / 4
        && terms - messages <= messages / 4;
  }

  /** The most threads whose sums fit in memory together. */
  static int maxThreads(Query query, int length) {
    int bookkeepingPerRow = 8 * WINDOW_PER_ROW;
    return MAX_SUM_BYTES_OF_ALL_THREADS / (query.size() * (length + bookkeepingPerRow));
  }

  /**
   * Takes from each row the terms from the first whose index reaches {@code from} up to the first
   * whose index reaches {@code to}. Adjacent ranges thus share out the terms in whatever order.
   */
  void run(int from, int to, Answer answer) {
    for (int row = 0; row < sums.length; row++) {
      int term = query.start(row);
      while (term < query.end(row) && query.index(term) < from) {
        term++;
      }
      nextTerms[row] = term;
    }
    for (int start = from, size; start < to; start += size) {
      size = Math.min(owners.length, to - start);
      Arrays.fill(owners, NONE);
      for (int row = 0; row < sums.length; row++) {
        claim(row, start, size);
      }
      addWindow(start, size);
    }
    reader.flush();
    for (int row = 0; row < sums.length; row++) {
      answer.drainShared(sums[row], row, 0, length);
    }
  }

  private void claim(int row, int start, int size) {
    int term = nextTerms[row];
    for (int end = query.end(row); term < end && query.index(term) - start < size; term++) {
      int slot = query.index(term) - start;
      if (slot >= 0 && owners[slot] == NONE) {
        owners[slot] = row;
      } else {
        reader.add(row, query.index(term));
      }
    }
    nextTerms[row] = term;
  }

  private void addWindow(int start, int size) {
    for (int slot = 0; slot < size; slot++) {
      if (owners[slot] != NONE) {
        reader.add(owners[slot], start + slot);
      }
    }
  }
}
