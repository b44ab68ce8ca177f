package org.pircsi.lattice.ring;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.lattice.ring.Modulus.P1;
import static org.pircsi.lattice.ring.Modulus.P2;
import static org.pircsi.lattice.ring.Modulus.Q;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModulusTest {
  private static final BigInteger BIG_Q = BigInteger.valueOf(Q);

  private final Random random = new Random(1);

  @Test
  void theFactorsArePrimesWithTheRootsThatTheRingNeeds() {
    for (int factor : new int[] {P1, P2}) {
      assertThat(BigInteger.valueOf(factor).isProbablePrime(64)).isTrue();
      assertThat(factor % Ring.ORDER).isEqualTo(1);
    }
    assertThat(BIG_Q.bitLength()).isEqualTo(Modulus.BITS);
  }

  @Test
  void reducesAnyLong() {
    for (long a : awkward()) {
      assertThat(Modulus.reduce(a)).isEqualTo(Math.floorMod(a, Q));
      assertThat(Modulus.centre(a / 2)).isEqualTo(Math.floorMod(a / 2 + Q / 2, Q) - Q / 2);
    }
  }

  @Test
  void multipliesAnyLongByAResidue() {
    for (long a : awkward()) {
      for (long b : new long[] {1, Q - 1, 1 - Q, random.nextLong(Q)}) {
        long product = Modulus.multiply(a, b);
        assertThat(BigInteger.valueOf(product).mod(BIG_Q))
            .isEqualTo(BigInteger.valueOf(a).multiply(BigInteger.valueOf(b)).mod(BIG_Q));
        assertThat(Math.abs(product)).isLessThanOrEqualTo(Q + Math.abs(a / 3) * 2);
      }
    }
  }

  @Test
  void joinsWhatItSplits() {
    for (long a : awkward()) {
      long halves = Modulus.split(a);
      long first = (int) halves + (long) P1 * random.nextInt();
      long second = (halves >>> 32) + (long) P2 * random.nextInt();
      assertThat(Math.floorMod(Modulus.join(first, second), Q)).isEqualTo(Math.floorMod(a, Q));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 20, 26, 29, 32})
  void roundsAndLiftsExactlyAtEveryBoundary(int bits) {
    BigInteger scale = ONE.shiftLeft(bits);
    long last = (1L << bits) - 1;
    for (long v : LongStream.concat(LongStream.of(0, last), random.longs(500, 0, last)).toArray()) {
      long lifted =
          BigInteger.valueOf(v).multiply(BIG_Q).add(scale.shiftRight(1)).divide(scale).longValue();
      assertThat(Modulus.lift(v, bits)).isEqualTo(lifted);
      long below = BigInteger.valueOf(2 * v + 1).multiply(BIG_Q).shiftRight(bits + 1).longValue();
      for (long x : new long[] {lifted - 1, lifted, lifted + 1, below}) {
        assertThat(Modulus.round(x, bits)).isEqualTo(v);
      }
      assertThat(Modulus.round(below + 1, bits)).isEqualTo((v + 1) & last);
    }
  }

  /** Values of every size, and those beside a multiple of q, where a quotient may be off. */
  private long[] awkward() {
    LongStream.Builder values = LongStream.builder().add(Long.MAX_VALUE).add(Long.MIN_VALUE);
    for (int i = 0; i < 1000; i++) {
      long value = random.nextLong() >> (i % 64);
      values.add(value).add(value / Q * Q).add(value / Q * Q + 1).add(value / Q * Q - 1);
    }
    return values.build().toArray();
  }
}
