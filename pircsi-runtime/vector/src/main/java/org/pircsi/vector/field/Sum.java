package org.pircsi.vector.field;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.field.kernel.Answer;
import org.pircsi.field.kernel.Tile;
import org.pircsi.vector.Memory;

/**
 * Takes one thread through its share of a query, a run of terms in a stripe of columns at a time.
 * Kernels work in whole steps, so a stripe's last columns are summed in one more step that overlaps
 * the one before.
 */
abstract class Sum {
  static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  static final int LANES = BYTES.length();
  static final int STEP = 2 * LANES;
  static final int MAX_TERMS = 1 << 16;

  /** The sum of a stripe stays in the first cache. */
  private static final int MAX_WIDTH = 1 << 14;

  final Query query;
  private final Messages messages;
  private final Object[] segments;
  private int segment;
  private int firstIndex;

  Sum(Query query, Messages messages) {
    this.query = query;
    this.messages = messages;
    segments = new Object[messages.segmentCount()];
    Arrays.setAll(segments, number -> Memory.view(messages.segment(number)));
  }

  /** Takes the next run of terms, at most {@link #MAX_TERMS}. */
  abstract void select(int from, int to);

  /** Puts the run's value in some columns, a whole number of steps, into a cleared sum. */
  abstract void compute(byte[] sum, Object segment, int column, int width);

  final void evaluate(Tile tile, Answer answer) {
    byte[] sum = new byte[Math.min(MAX_WIDTH, tile.width())];
    for (int row = tile.firstRow(query);
        row < query.size() && query.start(row) < tile.endTerm();
        row++) {
      int to = Math.min(query.end(row), tile.endTerm());
      for (int from = Math.max(query.start(row), tile.firstTerm()), n; from < to; from += n) {
        n = enterSegment(from, Math.min(MAX_TERMS, to - from));
        select(from, from + n);
        for (int column = tile.firstColumn(), width; column < tile.endColumn(); column += width) {
          width = Math.min(MAX_WIDTH, tile.endColumn() - column);
          int overlap = Math.max(0, STEP - width);
          width -= overlap > 0 ? 0 : width % STEP;
          Arrays.fill(sum, (byte) 0);
          compute(sum, segments[segment], column - overlap, overlap + width);
          answer.add(sum, overlap, row, column, width);
        }
      }
    }
  }

  /** Goes to a term's segment, and returns how many of the next terms lie in it. */
  private int enterSegment(int from, int most) {
    segment = query.index(from) / messages.perSegment();
    firstIndex = segment * messages.perSegment();
    int count = segments.length == 1 ? most : 1;
    while (count < most
        && Integer.compareUnsigned(query.index(from + count) - firstIndex, messages.perSegment())
            < 0) {
      count++;
    }
    return count;
  }

  /** Where a term's message starts in the run's segment. */
  final int originOf(int term) {
    return (query.index(term) - firstIndex) * messages.length();
  }
}
