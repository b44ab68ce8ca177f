package org.pircsi.vector.lattice;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.pircsi.api.scheme.Rows;

/**
 * Copies a block of rows into the cache and runs down its columns for two queries at a time, with
 * their sums in registers. That takes the fewest instructions a query.
 */
final class BlockScan {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int HEIGHT = 64;
  private static final int WORDS = 512;

  /** A cache line of padding keeps a column's words from competing for one place in the cache. */
  private static final int PITCH = WORDS + 16;

  private BlockScan() {}

  /** Adds the numbered rows to each query's shifted sums. */
  static void add(Rows rows, int[] numbers, int[][] selections, int[][][] sums) {
    int[] block = new int[Math.min(HEIGHT, numbers.length) * PITCH];
    // A last query with no partner gets one of zeros.
    int[][] values = new int[selections.length + 1][HEIGHT];
    int[][] spare = new int[Integer.BYTES][sums[0][0].length];
    for (int first = 0; first < numbers.length; first += HEIGHT) {
      int height = Math.min(HEIGHT, numbers.length - first);
      for (int query = 0; query < selections.length; query++) {
        for (int i = 0; i < height; i++) {
          values[query][i] = selections[query][numbers[first + i]];
        }
      }
      for (int left = 0; left < spare[0].length; left += WORDS) {
        for (int i = 0; i < height; i++) {
          rows.row(numbers[first + i])
              .order(LITTLE_ENDIAN)
              .asIntBuffer()
              .get(left, block, i * PITCH, WORDS);
        }
        for (int word = left; word < left + WORDS; word += INTS.length()) {
          for (int query = 0; query < selections.length; query += 2) {
            int[][] partner = query + 1 < selections.length ? sums[query + 1] : spare;
            addColumn(block, height, word, values[query], sums[query], values[query + 1], partner);
          }
        }
      }
    }
  }

  private static void addColumn(
      int[] block, int height, int word, int[] us, int[][] s, int[] vs, int[][] t) {
    IntVector s0 = IntVector.fromArray(INTS, s[0], word);
    IntVector s1 = IntVector.fromArray(INTS, s[1], word);
    IntVector s2 = IntVector.fromArray(INTS, s[2], word);
    IntVector s3 = IntVector.fromArray(INTS, s[3], word);
    IntVector t0 = IntVector.fromArray(INTS, t[0], word);
    IntVector t1 = IntVector.fromArray(INTS, t[1], word);
    IntVector t2 = IntVector.fromArray(INTS, t[2], word);
    IntVector t3 = IntVector.fromArray(INTS, t[3], word);
    int column = word % WORDS;
    for (int row = 0; row < height; row++) {
      IntVector u = IntVector.broadcast(INTS, us[row]);
      IntVector v = IntVector.broadcast(INTS, vs[row]);
      IntVector w = IntVector.fromArray(INTS, block, column + row * PITCH);
      s0 = s0.add(w.mul(u));
      t0 = t0.add(w.mul(v));
      w = w.lanewise(LSHR, 8);
      s1 = s1.add(w.mul(u));
      t1 = t1.add(w.mul(v));
      w = w.lanewise(LSHR, 8);
      s2 = s2.add(w.mul(u));
      t2 = t2.add(w.mul(v));
      w = w.lanewise(LSHR, 8);
      s3 = s3.add(w.mul(u));
      t3 = t3.add(w.mul(v));
    }
    s0.intoArray(s[0], word);
    s1.intoArray(s[1], word);
    s2.intoArray(s[2], word);
    s3.intoArray(s[3], word);
    t0.intoArray(t[0], word);
    t1.intoArray(t[1], word);
    t2.intoArray(t[2], word);
    t3.intoArray(t[3], word);
  }
}
