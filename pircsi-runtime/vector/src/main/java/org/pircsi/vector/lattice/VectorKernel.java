package org.pircsi.vector.lattice;

import static jdk.incubator.vector.VectorOperators.LSHR;

import java.nio.ByteBuffer;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.api.scheme.Rows;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.vector.Memory;

/**
 * Reads the matrix where it lies, so that arithmetic overlaps with waiting for memory. A step takes
 * one row from each quarter: the processor prefetches four far streams well, and adjacent ones
 * badly.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int STREAMS = 4;
  private static final long LOW_HALF = 0xffffffffL;

  @Override
  public int[][] scan(Rows rows, int width, int[][] selections) {
    int count = selections[0].length;
    int quarter = (count + STREAMS - 1) / STREAMS;
    int[][][] sums = new int[selections.length][Integer.BYTES][width / Integer.BYTES];
    Object[] views = new Object[STREAMS];
    int[] values = new int[STREAMS];
    for (int step = 0; step < quarter; step++) {
      for (int i = 0; i < STREAMS; i++) {
        views[i] = Memory.view(rows.row(Math.min(step + i * quarter, count - 1)));
      }
      for (int query = 0; query < selections.length; query++) {
        for (int i = 0; i < STREAMS; i++) {
          int row = step + i * quarter;
          values[i] = row < count ? selections[query][row] : 0;
        }
        addRows(sums[query], views, values);
      }
    }
    int[][] columns = new int[selections.length][];
    for (int query = 0; query < selections.length; query++) {
      columns[query] = Kernel.columns(sums[query]);
    }
    return columns;
  }

  @Override
  public long[][] multiply(ByteBuffer matrix, long[][] keys) {
    Object view = Memory.view(matrix);
    long[][] sums = new long[2 * keys.length][TILE];
    for (int step = 0; step < keys[0].length / STREAMS; step++) {
      for (int key = 0; key < keys.length; key++) {
        addHalves(sums[2 * key], sums[2 * key + 1], view, keys[key], step);
      }
    }
    return sums;
  }

  private static void addRows(int[][] sums, Object[] views, int[] values) {
    IntVector va = IntVector.broadcast(INTS, values[0]);
    IntVector vb = IntVector.broadcast(INTS, values[1]);
    IntVector vc = IntVector.broadcast(INTS, values[2]);
    IntVector vd = IntVector.broadcast(INTS, values[3]);
    Object ra = views[0];
    Object rb = views[1];
    Object rc = views[2];
    Object rd = views[3];
    int[] s0 = sums[0];
    int[] s1 = sums[1];
    int[] s2 = sums[2];
    int[] s3 = sums[3];
    for (int i = 0; i < s0.length; i += INTS.length()) {
      IntVector a = Memory.load(ra, i * Integer.BYTES).reinterpretAsInts();
      IntVector b = Memory.load(rb, i * Integer.BYTES).reinterpretAsInts();
      IntVector c = Memory.load(rc, i * Integer.BYTES).reinterpretAsInts();
      IntVector d = Memory.load(rd, i * Integer.BYTES).reinterpretAsInts();
      a.mul(va)
          .add(b.mul(vb))
          .add(c.mul(vc))
          .add(d.mul(vd))
          .add(IntVector.fromArray(INTS, s0, i))
          .intoArray(s0, i);
      a = a.lanewise(LSHR, 8);
      b = b.lanewise(LSHR, 8);
      c = c.lanewise(LSHR, 8);
      d = d.lanewise(LSHR, 8);
      a.mul(va)
          .add(b.mul(vb))
          .add(c.mul(vc))
          .add(d.mul(vd))
          .add(IntVector.fromArray(INTS, s1, i))
          .intoArray(s1, i);
      a = a.lanewise(LSHR, 8);
      b = b.lanewise(LSHR, 8);
      c = c.lanewise(LSHR, 8);
      d = d.lanewise(LSHR, 8);
      a.mul(va)
          .add(b.mul(vb))
          .add(c.mul(vc))
          .add(d.mul(vd))
          .add(IntVector.fromArray(INTS, s2, i))
          .intoArray(s2, i);
      a = a.lanewise(LSHR, 8);
      b = b.lanewise(LSHR, 8);
      c = c.lanewise(LSHR, 8);
      d = d.lanewise(LSHR, 8);
      a.mul(va)
          .add(b.mul(vb))
          .add(c.mul(vc))
          .add(d.mul(vd))
          .add(IntVector.fromArray(INTS, s3, i))
          .intoArray(s3, i);
    }
  }

  private static void addHalves(long[] lows, long[] highs, Object view, long[] key, int step) {
    int quarter = key.length / STREAMS;
    long ka = key[step];
    long kb = key[step + quarter];
    long kc = key[step + 2 * quarter];
    long kd = key[step + 3 * quarter];
    int apart = quarter * TILE * Long.BYTES;
    for (int i = 0; i < TILE; i += LONGS.length()) {
      int at = (step * TILE + i) * Long.BYTES;
      LongVector a = Memory.load(view, at).reinterpretAsLongs();
      LongVector b = Memory.load(view, at + apart).reinterpretAsLongs();
      LongVector c = Memory.load(view, at + 2 * apart).reinterpretAsLongs();
      LongVector d = Memory.load(view, at + 3 * apart).reinterpretAsLongs();
      LongVector.fromArray(LONGS, lows, i)
          .add(a.and(LOW_HALF).mul(ka & LOW_HALF))
          .add(b.and(LOW_HALF).mul(kb & LOW_HALF))
          .add(c.and(LOW_HALF).mul(kc & LOW_HALF))
          .add(d.and(LOW_HALF).mul(kd & LOW_HALF))
          .intoArray(lows, i);
      LongVector.fromArray(LONGS, highs, i)
          .add(a.lanewise(LSHR, 32).mul(ka >>> 32))
          .add(b.lanewise(LSHR, 32).mul(kb >>> 32))
          .add(c.lanewise(LSHR, 32).mul(kc >>> 32))
          .add(d.lanewise(LSHR, 32).mul(kd >>> 32))
          .intoArray(highs, i);
    }
  }
}
