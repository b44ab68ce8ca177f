package org.pircsi.vector.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pircsi.vector.Vectors;
import org.pircsi.wallet.kernel.Window;

class VectorWindowTest {
  private static final int ROWS = 9;

  private final Random random = new Random(4);

  @Test
  void bothWindowsGiveTheXorOfTheirRowsAtEveryWidth() {
    assumeTrue(Vectors.available());
    for (int width = 1; width <= 140; width++) {
      Window window = Window.of(ROWS, width);
      assertThat(window instanceof VectorWindow).isEqualTo(width <= 128);
      long[][] rows = new long[ROWS][];
      for (int row = 0; row < ROWS; row++) {
        rows[row] = random.longs(width).toArray();
        window.put(row, rows[row]);
      }
      // Enough calls for the compiled code to take over.
      for (int round = 0; round < 300; round++) {
        check(window, rows, round % 12);
      }
    }
  }

  private void check(Window window, long[][] rows, int count) {
    int[] chosen = random.ints(count + 1, 0, ROWS).toArray();
    long[] sum = random.longs(rows[0].length).toArray();
    long[] expected = sum.clone();
    for (int row : Arrays.copyOf(chosen, count)) {
      Arrays.setAll(expected, i -> expected[i] ^ rows[row][i]);
    }
    window.add(chosen, count, sum);
    assertThat(sum).isEqualTo(expected);
  }
}
