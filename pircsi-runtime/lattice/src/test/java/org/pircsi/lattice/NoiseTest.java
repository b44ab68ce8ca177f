package org.pircsi.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pircsi.api.scheme.Channel;
import org.pircsi.lattice.ring.Modulus;

/** Noise is in units where 1 spoils a byte. Its deviation must not pass 0.1. */
class NoiseTest {
  /** The most rows that get 24 bits, where the bound is tightest. They make three blocks. */
  private static final int ROWS = 5041;

  private static final Shape SHAPE = shape(ROWS);

  private final byte[] records = new KeyStream(1).bytes(ROWS * DEGREE);

  @Test
  void theBoundHoldsAtEveryHeightAndOneBitFewerWouldNotDo() {
    for (int rows = 1; rows <= 1 << 22; rows += 1 + rows / 1000) {
      int bits = shape(rows).selectionBits();
      assertThat(predicted(rows, bits, 128)).isLessThanOrEqualTo(0.1);
      assertThat(predicted(rows, bits - 1, 128)).isGreaterThan(0.098);
    }
    assertThat(shape(ROWS + 1).selectionBits()).isEqualTo(SHAPE.selectionBits() + 1);
  }

  @Test
  void randomBytesGiveTheNoiseThatIsPredicted() {
    double expected = predicted(ROWS, SHAPE.selectionBits(), 256 / Math.sqrt(12));
    assertThat(measured(32)).isCloseTo(expected, withinPercentage(2));
  }

  @Test
  void theLargestBytesGiveNoiseAtTheBound() {
    for (int i = 0; i < records.length; i++) {
      records[i] >>= 7;
    }
    assertThat(measured(32))
        .isLessThan(0.1)
        .isCloseTo(predicted(ROWS, SHAPE.selectionBits(), 127.5), withinPercentage(2));
  }

  /** Equal columns share the noise of a query's rounding, so each query gives one sample of it. */
  @Test
  void zerosGiveNoiseAtTheBound() {
    Arrays.fill(records, (byte) 0);
    assertThat(measured(200))
        .isCloseTo(predicted(ROWS, SHAPE.selectionBits(), 128), withinPercentage(10));
  }

  /** The deviation for centred bytes of a given root mean square. */
  private static double predicted(int rows, int bits, double size) {
    double unit = Secret.DELTA / 2.0;
    double rounding = Modulus.Q / Math.sqrt(12);
    double selection = size * Math.sqrt(rows) * Math.hypot(Math.scalb(rounding, -bits), 3.2);
    // Each switch adds a digit times an error, and what the digit dropped times the secret.
    double switches = Math.sqrt(2.0 * (DEGREE - 1) * DEGREE) * 3.2 * 0x1p25 / Math.sqrt(12);
    double mask = Math.scalb(rounding, -Wire.MASK_BITS) * 3.2 * Math.sqrt(DEGREE);
    double body = Math.scalb(rounding, -Wire.BODY_BITS);
    return Math.hypot(Math.hypot(selection, switches), Math.hypot(mask, body)) / unit;
  }

  private double measured(int queries) {
    LocalServer server = new LocalServer(new Sizes(ROWS, DEGREE, 0), SHAPE, records);
    long[][] publics = LatticeClient.publics(SHAPE);
    KeyStream random = new KeyStream(2);
    int step = ROWS / queries;
    List<Secret> secrets =
        IntStream.range(0, queries)
            .mapToObj(i -> new Secret(SHAPE, publics, i * step, random))
            .toList();
    Channel.Reply reply = server.ask(secrets.stream().map(Secret::query).toList());
    double squares = 0;
    double largest = 0;
    for (int i = 0; i < queries; i++) {
      long[] noisy = secrets.get(i).open(0, reply.preamble(), reply.answers().get(i));
      for (int column = 0; column < DEGREE; column++) {
        long exact = Secret.DELTA * ((records[i * step * DEGREE + column] & 0xff) - 128);
        double noise = (double) Modulus.centre(noisy[column] - exact) / (Secret.DELTA / 2.0);
        squares += noise * noise;
        largest = Math.max(largest, Math.abs(noise));
      }
    }
    assertThat(largest).as("a tail no heavier than a Gaussian's").isLessThan(0.55);
    return Math.sqrt(squares / queries / DEGREE);
  }

  private static Shape shape(int rows) {
    return new Shape(1, 1, rows, DEGREE, 1);
  }
}
