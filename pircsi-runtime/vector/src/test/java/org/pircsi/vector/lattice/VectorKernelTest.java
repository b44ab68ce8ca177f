package org.pircsi.vector.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pircsi.lattice.kernel.Kernel.TILE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Strip;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.vector.Vectors;

/** Each test runs long enough for the compiler to replace the API's own plain code. */
class VectorKernelTest {
  private final Random random = new Random(1);

  @BeforeEach
  void needsVectors() {
    assumeTrue(Vectors.available());
  }

  @Test
  void isTheKernelThatTheSchemeFinds() {
    assertThat(Kernel.best()).isInstanceOf(VectorKernel.class);
  }

  @Test
  void scansAsThePlainKernelDoes() {
    byte[] bytes = new byte[1 << 19];
    List<ByteBuffer> segments = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      random.nextBytes(bytes);
      ByteBuffer segment =
          i == 2 ? ByteBuffer.allocate(bytes.length) : ByteBuffer.allocateDirect(bytes.length);
      segments.add(segment.put(bytes).flip().asReadOnlyBuffer());
    }
    for (int trial = 0; trial < 150; trial++) {
      int count = trial < 10 ? trial + 1 : random.nextInt(1, 600);
      int width = 2048 * random.nextInt(1, 4);
      Strip strip = new Strip(random.nextInt(5000), width, random.nextInt(1, 2 * width), count);
      Rows rows = Rows.of(Messages.of(segments, 1), strip);
      int[][] selections = new int[random.nextInt(1, 5)][];
      Arrays.setAll(selections, query -> random.ints(count).toArray());

      assertThat(new VectorKernel().scan(rows, width, selections))
          .isEqualTo(Kernel.plain().scan(rows, width, selections));
    }
  }

  @Test
  void theLargestHalvesAreNotRounded() {
    long half = (1 << 25) - 1;
    long[] key = new long[2048];
    Arrays.fill(key, half << 32 | half);
    ByteBuffer matrix = ByteBuffer.allocateDirect(key.length * TILE * Long.BYTES);
    while (matrix.hasRemaining()) {
      matrix.order(ByteOrder.LITTLE_ENDIAN).putLong(key[0]);
    }
    for (long[] sums : new VectorKernel().multiply(matrix.flip(), new long[][] {key})) {
      assertThat(sums).containsOnly(key.length * half * half);
    }
  }

  @Test
  void multipliesAsThePlainKernelDoes() {
    long halves = 0x01ffffff_01ffffffL;
    ByteBuffer words = ByteBuffer.allocateDirect(2048 * TILE * Long.BYTES);
    random
        .longs(2048 * TILE)
        .forEach(word -> words.order(ByteOrder.LITTLE_ENDIAN).putLong(word & halves));
    for (int trial = 0; trial < 60; trial++) {
      int count = trial % 10 == 9 ? 2048 : 4 * random.nextInt(1, 100);
      ByteBuffer matrix = words.slice(0, count * TILE * Long.BYTES);
      long[][] keys = new long[random.nextInt(1, 5)][];
      Arrays.setAll(keys, key -> random.longs(count).map(word -> word & halves).toArray());

      assertThat(new VectorKernel().multiply(matrix, keys))
          .isEqualTo(Kernel.plain().multiply(matrix, keys));
    }
  }
}
