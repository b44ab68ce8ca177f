package org.pircsi.vector.lattice;

import static jdk.incubator.vector.VectorOperators.LSHR;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.api.scheme.Rows;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.vector.Memory;

/** One or two queries wait for memory and more wait for arithmetic, so each case has its scan. */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final long LOW_HALF = 0xffffffffL;

  @Override
  public int[][] scan(Rows rows, int width, int[][] selections) {
    int[][][] sums = new int[selections.length][Integer.BYTES][width / Integer.BYTES];
    int[] left =
        selections.length <= 2
            ? StreamingScan.add(rows, selections, sums)
            : IntStream.range(0, selections[0].length).toArray();
    BlockScan.add(rows, left, selections, sums);
    return Arrays.stream(sums).map(Kernel::columns).toArray(int[][]::new);
  }

  @Override
  public long[][] multiply(ByteBuffer matrix, long[][] keys) {
    Object view = Memory.view(matrix);
    long[][] sums = new long[2 * keys.length][TILE];
    for (int step = 0; step < keys[0].length / 4; step++) {
      for (int key = 0; key < keys.length; key++) {
        addHalves(sums[2 * key], sums[2 * key + 1], view, keys[key], step);
      }
    }
    return sums;
  }

  /** Adds a row from each quarter of the matrix, as {@link StreamingScan} does. */
  private static void addHalves(long[] lows, long[] highs, Object view, long[] key, int step) {
    int quarter = key.length / 4;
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
