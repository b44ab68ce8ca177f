package org.pircsi.vector.lattice;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.pircsi.lattice.kernel.Kernel.TILE;

import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.vector.Memory;

/**
 * Multiplies the halves of a matrix's words by those of keys. A step adds a row from each quarter
 * of the matrix, as in {@link StreamingScan}. Steps are written out, since after their loads the
 * compiler inlines no more helpers, and would put vectors on the heap.
 */
final class HalfProducts {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  /** AVX-512 multiplies longs in one instruction. AVX2 takes eight, and doubles halve its time. */
  private static final boolean AS_DOUBLES = LONGS.vectorBitSize() < 512;

  private static final long LOW_HALF = 0xffffffffL;
  private static final double OFFSET = 0x1p52;
  private static final long OFFSET_BITS = Double.doubleToRawLongBits(OFFSET);

  private HalfProducts() {}

  static long[][] multiply(ByteBuffer matrix, long[][] keys) {
    Object view = Memory.view(matrix);
    int steps = keys[0].length / 4;
    long[][] sums = new long[2 * keys.length][TILE];
    // A step in doubles adds the offset's bits too.
    for (long[] sum : sums) {
      Arrays.fill(sum, AS_DOUBLES ? -steps * OFFSET_BITS : 0);
    }
    for (int step = 0; step < steps; step++) {
      for (int key = 0; key < keys.length; key++) {
        if (AS_DOUBLES) {
          addAsDoubles(sums[2 * key], sums[2 * key + 1], view, keys[key], step);
        } else {
          addAsLongs(sums[2 * key], sums[2 * key + 1], view, keys[key], step);
        }
      }
    }
    return sums;
  }

  private static void addAsLongs(long[] lows, long[] highs, Object view, long[] key, int step) {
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

  /**
   * Nothing is rounded: four products of 25 bits by 25 are under 2^52, and the double 2^52 + n has
   * the bits of 2^52 and those of n side by side.
   */
  private static void addAsDoubles(long[] lows, long[] highs, Object view, long[] key, int step) {
    int quarter = key.length / 4;
    double lowA = (double) (key[step] & LOW_HALF);
    double highA = (double) (key[step] >>> 32);
    double lowB = (double) (key[step + quarter] & LOW_HALF);
    double highB = (double) (key[step + quarter] >>> 32);
    double lowC = (double) (key[step + 2 * quarter] & LOW_HALF);
    double highC = (double) (key[step + 2 * quarter] >>> 32);
    double lowD = (double) (key[step + 3 * quarter] & LOW_HALF);
    double highD = (double) (key[step + 3 * quarter] >>> 32);
    int apart = quarter * TILE * Long.BYTES;
    for (int i = 0; i < TILE; i += LONGS.length()) {
      int at = (step * TILE + i) * Long.BYTES;
      LongVector a = Memory.load(view, at).reinterpretAsLongs();
      LongVector b = Memory.load(view, at + apart).reinterpretAsLongs();
      LongVector c = Memory.load(view, at + 2 * apart).reinterpretAsLongs();
      LongVector d = Memory.load(view, at + 3 * apart).reinterpretAsLongs();
      DoubleVector aHalf = a.and(LOW_HALF).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      DoubleVector bHalf = b.and(LOW_HALF).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      DoubleVector cHalf = c.and(LOW_HALF).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      DoubleVector dHalf = d.and(LOW_HALF).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      DoubleVector sum =
          aHalf
              .mul(lowA)
              .add(bHalf.mul(lowB))
              .add(cHalf.mul(lowC))
              .add(dHalf.mul(lowD))
              .add(OFFSET);
      sum.reinterpretAsLongs().add(LongVector.fromArray(LONGS, lows, i)).intoArray(lows, i);
      aHalf = a.lanewise(LSHR, 32).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      bHalf = b.lanewise(LSHR, 32).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      cHalf = c.lanewise(LSHR, 32).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      dHalf = d.lanewise(LSHR, 32).or(OFFSET_BITS).reinterpretAsDoubles().sub(OFFSET);
      sum =
          aHalf
              .mul(highA)
              .add(bHalf.mul(highB))
              .add(cHalf.mul(highC))
              .add(dHalf.mul(highD))
              .add(OFFSET);
      sum.reinterpretAsLongs().add(LongVector.fromArray(LONGS, highs, i)).intoArray(highs, i);
    }
  }
}
