package org.pircsi.vector.wallet;

import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.wallet.kernel.Window;

/** All rows in one array. A stretch of the sum stays in registers while every row is added. */
final class VectorWindow implements Window {
  private static final VectorSpecies<Long> WIDE = LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> NARROW = LongVector.SPECIES_256;
  private static final int LANES = WIDE.length();

  /** G1 starts a large array at a cache line, so its header and six words fill that line. */
  private static final int FIRST = 6;

  private final long[] words;
  private final int width;

  VectorWindow(int rowCount, int width) {
    this.words = new long[FIRST + rowCount * width];
    this.width = width;
  }

  @Override
  public void put(int row, long[] source) {
    System.arraycopy(source, 0, words, FIRST + row * width, width);
  }

  @Override
  public void add(int[] rows, int count, long[] sum) {
    int column = 0;
    for (; column + 4 * LANES <= width; column += 4 * LANES) {
      addFourVectors(rows, count, sum, column);
    }
    for (; column + NARROW.length() <= width; column += NARROW.length()) {
      LongVector total = LongVector.fromArray(NARROW, sum, column);
      for (int i = 0; i < count; i++) {
        total = total.lanewise(XOR, LongVector.fromArray(NARROW, words, at(rows[i], column)));
      }
      total.intoArray(sum, column);
    }
    for (; column < width; column++) {
      long total = sum[column];
      for (int i = 0; i < count; i++) {
        total ^= words[at(rows[i], column)];
      }
      sum[column] = total;
    }
  }

  private void addFourVectors(int[] rows, int count, long[] sum, int column) {
    LongVector a = LongVector.fromArray(WIDE, sum, column);
    LongVector b = LongVector.fromArray(WIDE, sum, column + LANES);
    LongVector c = LongVector.fromArray(WIDE, sum, column + 2 * LANES);
    LongVector d = LongVector.fromArray(WIDE, sum, column + 3 * LANES);
    for (int i = 0; i < count; i++) {
      int start = at(rows[i], column);
      a = a.lanewise(XOR, LongVector.fromArray(WIDE, words, start));
      b = b.lanewise(XOR, LongVector.fromArray(WIDE, words, start + LANES));
      c = c.lanewise(XOR, LongVector.fromArray(WIDE, words, start + 2 * LANES));
      d = d.lanewise(XOR, LongVector.fromArray(WIDE, words, start + 3 * LANES));
    }
    a.intoArray(sum, column);
    b.intoArray(sum, column + LANES);
    c.intoArray(sum, column + 2 * LANES);
    d.intoArray(sum, column + 3 * LANES);
  }

  private int at(int row, int column) {
    return FIRST + row * width + column;
  }
}
