package org.pircsi.vector.lattice;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pircsi.api.scheme.Rows;
import org.pircsi.lattice.kernel.Kernel;

/** One or two queries wait for memory and more wait for arithmetic, so each case has its scan. */
final class VectorKernel implements Kernel {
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
    return HalfProducts.multiply(matrix, keys);
  }
}
