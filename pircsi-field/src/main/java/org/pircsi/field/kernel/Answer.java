package org.pircsi.field.kernel;

import java.util.Arrays;

/** The rows of an answer, to which several threads add their partial sums. */
public final class Answer {
  private final byte[] rows;
  private final int length;

  Answer(byte[] rows, int length) {
    this.rows = rows;
    this.length = length;
  }

  /** Adds a sum to some columns of a row, and clears it for its next use. */
  void drain(long[] sum, int row, int column, int width) {
    Words.addTo(rows, row * length + column, width, sum);
    Arrays.fill(sum, 0, Words.count(width), 0);
  }

  /** The same, for columns of a row that another thread may add to as well. */
  synchronized void drainShared(long[] sum, int row, int column, int width) {
    drain(sum, row, column, width);
  }

  /** Adds some bytes to some columns of a row, which another thread may add to as well. */
  public synchronized void add(byte[] sum, int from, int row, int column, int width) {
    Words.add(rows, row * length + column, sum, from, width);
  }

  /** Sets some columns of a row to those of a message. */
  void copy(Reader reader, int index, int row, int column, int width) {
    reader.copy(index, column, width, rows, row * length + column);
  }
}
