package org.pircsi.lattice.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.lattice.ring.Modulus.P1;
import static org.pircsi.lattice.ring.Modulus.P2;
import static org.pircsi.lattice.ring.Modulus.Q;
import static org.pircsi.lattice.ring.Ring.DEGREE;
import static org.pircsi.lattice.ring.Ring.ORDER;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingTest {
  private final Random random = new Random(1);

  @Test
  void multipliesAsTheSchoolbookDoes() {
    long[] largest = new long[DEGREE];
    Arrays.fill(largest, (1L << Modulus.BITS) - 1);
    for (long[][] pair : new long[][][] {{uniform(), uniform()}, {largest, largest}}) {
      long[] slots = pair[0].clone();
      Ring.toSlots(slots);
      long[] product = new long[DEGREE];
      Ring.multiply(slots, Ring.toFactor(pair[1].clone()), product);
      for (int prime : new int[] {P1, P2}) {
        assertThat(modulo(product, prime)).isEqualTo(schoolbook(pair[0], pair[1], prime));
      }
    }
  }

  @Test
  void turnsUnreducedSlotsIntoCoefficients() {
    long[] slots = new long[DEGREE];
    Arrays.fill(slots, Long.MAX_VALUE);
    Ring.toCoefficients(slots);

    long[] constant = new long[DEGREE];
    constant[0] = Long.MAX_VALUE % Q;
    assertThat(modulo(slots, Q)).isEqualTo(constant);
    assertThat(BigInteger.valueOf(Ring.INVERSE_DEGREE).mod(BigInteger.valueOf(Q)))
        .isEqualTo(BigInteger.valueOf(DEGREE).modInverse(BigInteger.valueOf(Q)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 3277, ORDER - 1})
  void substitutesAPowerOfX(int power) {
    long[] a = uniform();
    long[] image = Ring.substitute(Ring.toFactor(a.clone()), power);
    Ring.toCoefficients(image);
    assertThat(modulo(image, Q)).isEqualTo(modulo(substitute(a, power), Q));
  }

  @Test
  void aBatchSumsProductsAsTheSchoolbookDoes() {
    Batch batch = new Batch();
    long[][] expected = new long[Batch.WIDTH][DEGREE];
    int[] checked = {0, Batch.WIDTH - 1};
    for (int block = 0; block < 2; block++) {
      byte[][] coefficients = new byte[DEGREE][Batch.WIDTH];
      for (byte[] row : coefficients) {
        random.nextBytes(row);
        row[0] = Byte.MIN_VALUE;
      }
      long[] factor = uniform();
      batch.addProducts(coefficients, Ring.toFactor(factor.clone()));
      for (int column : checked) {
        long[] small =
            substitute(
                Arrays.stream(coefficients).mapToLong(row -> row[column]).toArray(), ORDER - 1);
        long[] first = schoolbook(small, factor, P1);
        long[] second = schoolbook(small, factor, P2);
        Arrays.setAll(
            expected[column], i -> expected[column][i] + Modulus.join(first[i], second[i]));
      }
    }

    long[][] slots = new long[DEGREE][Batch.WIDTH];
    for (int slot = 0; slot < DEGREE; slot++) {
      batch.take(slot, slots[slot]);
    }
    for (int column : checked) {
      long[] sum = Arrays.stream(slots).mapToLong(row -> row[column]).toArray();
      Ring.toCoefficients(sum);
      assertThat(modulo(sum, Q)).isEqualTo(modulo(expected[column], Q));
    }
  }

  private long[] uniform() {
    return random.longs(DEGREE, 0, Q).toArray();
  }

  private static long[] substitute(long[] a, int power) {
    long[] image = new long[DEGREE];
    for (int i = 0; i < DEGREE; i++) {
      image[i * power % DEGREE] = i * power % ORDER < DEGREE ? a[i] : -a[i];
    }
    return image;
  }

  private static long[] schoolbook(long[] a, long[] b, int prime) {
    long[] x = modulo(a, prime);
    long[] y = modulo(b, prime);
    long[] product = new long[DEGREE];
    for (int i = 0; i < DEGREE; i++) {
      for (int j = 0; j < DEGREE; j++) {
        product[(i + j) % DEGREE] += i + j < DEGREE ? x[i] * y[j] : -x[i] * y[j];
      }
    }
    return modulo(product, prime);
  }

  private static long[] modulo(long[] a, long modulus) {
    return Arrays.stream(a).map(value -> Math.floorMod(value, modulus)).toArray();
  }
}
