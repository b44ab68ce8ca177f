package org.pircsi.vector.lattice;

import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.api.scheme.Rows;
import org.pircsi.vector.Memory;

/**
 * Reads rows where they lie, so that arithmetic overlaps with waiting for memory. A step takes a
 * row from each quarter of a span: processors prefetch four distant streams well, and adjacent ones
 * badly.
 */
final class StreamingScan {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int STREAMS = 4;

  private StreamingScan() {}

  /**
   * Adds rows to each query's shifted sums, and returns the numbers of those that it left out. It
   * leaves out any on the heap, since one such load makes the compiled code slower for all.
   */
  static int[] add(Rows rows, int[][] selections, int[][][] sums) {
    IntStream.Builder left = IntStream.builder();
    for (int first = 0; first < selections[0].length; ) {
      Rows.Span span = rows.span(first);
      int quarter = span.bytes().isDirect() ? span.count() / STREAMS : 0;
      if (quarter > 0) {
        Object view = Memory.view(span.bytes());
        for (int step = 0; step < quarter; step++) {
          for (int query = 0; query < selections.length; query++) {
            addStep(
                sums[query],
                view,
                step * span.stride(),
                quarter * span.stride(),
                selections[query],
                first + step,
                quarter);
          }
        }
      }
      for (int i = STREAMS * quarter; i < span.count(); i++) {
        left.add(first + i);
      }
      first += span.count();
    }
    return left.build().toArray();
  }

  // One method, since a vector that crosses a call which is not inlined is put on the heap.
  private static void addStep(
      int[][] sums, Object view, int start, int apart, int[] values, int row, int quarter) {
    IntVector va = IntVector.broadcast(INTS, values[row]);
    IntVector vb = IntVector.broadcast(INTS, values[row + quarter]);
    IntVector vc = IntVector.broadcast(INTS, values[row + 2 * quarter]);
    IntVector vd = IntVector.broadcast(INTS, values[row + 3 * quarter]);
    int[] s0 = sums[0];
    int[] s1 = sums[1];
    int[] s2 = sums[2];
    int[] s3 = sums[3];
    for (int i = 0; i < s0.length; i += INTS.length()) {
      int at = start + i * Integer.BYTES;
      IntVector a = Memory.load(view, at).reinterpretAsInts();
      IntVector b = Memory.load(view, at + apart).reinterpretAsInts();
      IntVector c = Memory.load(view, at + 2 * apart).reinterpretAsInts();
      IntVector d = Memory.load(view, at + 3 * apart).reinterpretAsInts();
      IntVector sum = a.mul(va).add(b.mul(vb)).add(c.mul(vc)).add(d.mul(vd));
      sum.add(IntVector.fromArray(INTS, s0, i)).intoArray(s0, i);
      sum = a.lanewise(LSHR, 8).mul(va).add(b.lanewise(LSHR, 8).mul(vb));
      sum = sum.add(c.lanewise(LSHR, 8).mul(vc)).add(d.lanewise(LSHR, 8).mul(vd));
      sum.add(IntVector.fromArray(INTS, s1, i)).intoArray(s1, i);
      sum = a.lanewise(LSHR, 16).mul(va).add(b.lanewise(LSHR, 16).mul(vb));
      sum = sum.add(c.lanewise(LSHR, 16).mul(vc)).add(d.lanewise(LSHR, 16).mul(vd));
      sum.add(IntVector.fromArray(INTS, s2, i)).intoArray(s2, i);
      sum = a.lanewise(LSHR, 24).mul(va).add(b.lanewise(LSHR, 24).mul(vb));
      sum = sum.add(c.lanewise(LSHR, 24).mul(vc)).add(d.lanewise(LSHR, 24).mul(vd));
      sum.add(IntVector.fromArray(INTS, s3, i)).intoArray(s3, i);
    }
  }
}
