package org.pircsi.wallet.kernel;

/** An array for each row, since the JIT vectorises XOR only between whole arrays. */
final class PlainWindow implements Window {
  private final long[][] arrays;
  private final long[] nothing;

  PlainWindow(int rowCount, int width) {
    this.arrays = new long[rowCount][0];
    this.nothing = new long[width];
  }

  @Override
  public void put(int row, long[] words) {
    if (arrays[row].length == 0) {
      arrays[row] = new long[words.length];
    }
    System.arraycopy(words, 0, arrays[row], 0, words.length);
  }

  /** Several rows a pass: their cache misses overlap, and the sum is written less often. */
  @Override
  public void add(int[] rows, int count, long[] sum) {
    int i = 0;
    for (; i + 3 <= count; i += 4) {
      long[] last = i + 3 < count ? arrays[rows[i + 3]] : nothing;
      add(sum, arrays[rows[i]], arrays[rows[i + 1]], arrays[rows[i + 2]], last);
    }
    if (i < count) {
      add(sum, arrays[rows[i]], i + 1 < count ? arrays[rows[i + 1]] : nothing);
    }
  }

  private static void add(long[] sum, long[] a, long[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= a[i] ^ b[i];
    }
  }

  private static void add(long[] sum, long[] a, long[] b, long[] c, long[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i];
    }
  }
}
