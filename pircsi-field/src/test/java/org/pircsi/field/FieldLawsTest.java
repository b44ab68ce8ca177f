package org.pircsi.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;

class FieldLawsTest {
  @Test
  void everyPrimePowerIsAFieldAndNothingElseIs() {
    SplittableRandom random = new SplittableRandom(1);
    BuiltInFields provider = new BuiltInFields();
    int fields = 0;
    for (int order = -1; order <= Field.MAX_ORDER + 1; order++) {
      Field field = provider.field(order).orElse(null);
      if (field != null) {
        fields++;
        for (int trial = 0; trial < 20; trial++) {
          checkLaws(field, random.nextInt(order), random.nextInt(order), random.nextInt(order));
        }
      }
    }
    // There are 6,542 primes and 93 higher powers of primes up to 2^16.
    assertThat(fields).isEqualTo(6542 + 93);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 7, 8, 9, 16, 25, 27, 49, 64})
  void smallFieldsKeepTheLawsEverywhere(int order) {
    Field field = Field.of(order);
    IntStream.range(0, order * order * order)
        .forEach(n -> checkLaws(field, n % order, n / order % order, n / order / order));
  }

  /** The polynomials are part of the wire format: x^(n-1) times x shows each one's low terms. */
  @ParameterizedTest
  @CsvSource({"4,2,0x3", "8,2,0x3", "16,2,0x3", "256,2,0x1D", "65536,2,0x2D", "9,3,7", "27,3,5"})
  void polynomialsAreFixed(int order, int prime, int reduced) {
    assertThat(Field.of(order).multiply(order / prime, prime)).isEqualTo(reduced);
  }

  @Test
  void largestPrimeFieldDoesNotOverflow() {
    assertThat(Field.of(65521).multiply(65520, 65520)).isEqualTo(1);
  }

  @Test
  void zeroHasNoInverse() {
    assertThatThrownBy(() -> Field.of(2).inverse(0)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Field.of(256).divide(1, 0)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void otherOrdersAreRefused() {
    assertThatThrownBy(() -> Field.of(6))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("prime power");
  }

  private static void checkLaws(Field f, int a, int b, int c) {
    boolean hold =
        f.add(a, 0) == a
            && f.multiply(a, 1) == a
            && f.add(a, f.negate(a)) == 0
            && (a == 0 || f.multiply(a, f.inverse(a)) == 1)
            && f.add(a, b) == f.add(b, a)
            && f.multiply(a, b) == f.multiply(b, a)
            && f.add(f.add(a, b), c) == f.add(a, f.add(b, c))
            && f.multiply(f.multiply(a, b), c) == f.multiply(a, f.multiply(b, c))
            && f.multiply(a, f.add(b, c)) == f.add(f.multiply(a, b), f.multiply(a, c));
    if (!hold) {
      throw new AssertionError(f + " breaks a law at " + a + ", " + b + ", " + c);
    }
  }
}
