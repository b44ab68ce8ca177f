package org.pircsi.lattice.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.lattice.kernel.Kernel.TILE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainKernelTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1, 2048", "2, 6144", "7, 4096", "300, 2048"})
  void scansAsDefined(int count, int width) {
    byte[][] rows = new byte[count][width];
    int[][] selections = {random.ints(count).toArray(), random.ints(count).toArray()};
    int[][] expected = new int[2][width];
    for (int row = 0; row < count; row++) {
      random.nextBytes(rows[row]);
      for (int i = 0; i < 2 * width; i++) {
        expected[i % 2][i / 2] += selections[i % 2][row] * (rows[row][i / 2] & 0xff);
      }
    }
    assertThat(Kernel.plain().scan(row -> ByteBuffer.wrap(rows[row]), width, selections))
        .isDeepEqualTo(expected);
  }

  @Test
  void multipliesAsDefined() {
    int count = 64;
    long halves = 0x01ffffff_01ffffffL;
    long[][] keys = new long[3][];
    for (int key = 0; key < keys.length; key++) {
      keys[key] = random.longs(count).map(word -> word & halves).toArray();
    }
    ByteBuffer matrix =
        ByteBuffer.allocate(count * TILE * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    long[][] expected = new long[2 * keys.length][TILE];
    for (int i = 0; i < count * TILE; i++) {
      long word = random.nextLong() & halves;
      matrix.putLong(i * Long.BYTES, word);
      for (int key = 0; key < keys.length; key++) {
        expected[2 * key][i % TILE] += (long) (int) word * (int) keys[key][i / TILE];
        expected[2 * key + 1][i % TILE] += (word >> 32) * (keys[key][i / TILE] >> 32);
      }
    }
    assertThat(Kernel.plain().multiply(matrix, keys)).isDeepEqualTo(expected);
  }
}
