package org.pircsi.lattice.kernel;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.pircsi.api.scheme.Rows;

/**
 * Loops that the compiler turns into vector code. JDK 17 does that only for small bodies that use
 * one index into whole arrays, so rows are copied out of their buffers, a few at a time.
 */
final class PlainKernel implements Kernel {
  private static final int ROWS = 4;

  @Override
  public int[][] scan(Rows rows, int width, int[][] selections) {
    int count = selections[0].length;
    int[][] words = new int[ROWS][width / Integer.BYTES];
    int[][][] sums = new int[selections.length][Integer.BYTES][width / Integer.BYTES];
    int[] values = new int[ROWS];
    for (int first = 0; first < count; first += ROWS) {
      int height = Math.min(ROWS, count - first);
      for (int i = 0; i < height; i++) {
        rows.row(first + i).order(LITTLE_ENDIAN).asIntBuffer().get(words[i]);
      }
      for (int query = 0; query < selections.length; query++) {
        for (int i = 0; i < ROWS; i++) {
          values[i] = i < height ? selections[query][first + i] : 0;
        }
        for (int k = 0; k < Integer.BYTES; k++) {
          addShifted(sums[query][k], words, values, Byte.SIZE * k);
        }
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
    int size = keys[0].length;
    LongBuffer source = matrix.duplicate().order(LITTLE_ENDIAN).asLongBuffer();
    long[][] words = new long[ROWS][TILE];
    long[][] sums = new long[2 * keys.length][TILE];
    for (int first = 0; first < size; first += ROWS) {
      for (long[] row : words) {
        source.get(row);
      }
      for (int key = 0; key < keys.length; key++) {
        addHalves(sums[2 * key], words, keys[key], first, 0);
        addHalves(sums[2 * key + 1], words, keys[key], first, Integer.SIZE);
      }
    }
    return sums;
  }

  private static void addShifted(int[] sums, int[][] words, int[] values, int shift) {
    int[] a = words[0];
    int[] b = words[1];
    int[] c = words[2];
    int[] d = words[3];
    int va = values[0];
    int vb = values[1];
    int vc = values[2];
    int vd = values[3];
    for (int i = 0; i < sums.length; i++) {
      sums[i] +=
          va * (a[i] >>> shift)
              + vb * (b[i] >>> shift)
              + vc * (c[i] >>> shift)
              + vd * (d[i] >>> shift);
    }
  }

  private static void addHalves(long[] sums, long[][] words, long[] key, int first, int shift) {
    for (int r = 0; r < ROWS; r += 2) {
      long[] a = words[r];
      long[] b = words[r + 1];
      long va = key[first + r] >>> shift & 0xffffffffL;
      long vb = key[first + r + 1] >>> shift & 0xffffffffL;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += va * (a[i] >>> shift & 0xffffffffL) + vb * (b[i] >>> shift & 0xffffffffL);
      }
    }
  }
}
