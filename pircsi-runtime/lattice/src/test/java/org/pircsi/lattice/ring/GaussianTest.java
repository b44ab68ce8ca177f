package org.pircsi.lattice.ring;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pircsi.lattice.KeyStream;

class GaussianTest {
  private static final MathContext PRECISION = new MathContext(50);
  private static final BigDecimal TWICE_THE_VARIANCE = new BigDecimal("20.48");

  @Test
  void everyStepOfTheTableIsWhereTheDistributionPutsIt() {
    BigDecimal[] cumulative = new BigDecimal[50];
    cumulative[0] = ONE;
    for (int x = 1; x < cumulative.length; x++) {
      cumulative[x] = cumulative[x - 1].add(weight(x).multiply(BigDecimal.valueOf(2)));
    }
    for (int size = 0; size < 29; size++) {
      long step =
          cumulative[size]
              .divide(cumulative[49], PRECISION)
              .multiply(BigDecimal.valueOf(2).pow(63))
              .longValue();
      assertThat(Gaussian.draw(step - 1)).isEqualTo(size);
      assertThat(Gaussian.draw(step)).isEqualTo(size + 1);
      assertThat(Gaussian.draw(step | Long.MIN_VALUE)).isEqualTo(-size - 1);
    }
  }

  @Test
  void drawsFollowTheDistribution() {
    long[] draws = new long[1 << 20];
    Gaussian.add(new KeyStream(1), draws, draws.length);

    double chiSquare = 0;
    for (int x = -13; x <= 13; x++) {
      int value = x;
      double expected = draws.length * weight(x).doubleValue() / (3.2 * Math.sqrt(2 * Math.PI));
      double excess =
          (double) Arrays.stream(draws).filter(draw -> draw == value).count() - expected;
      chiSquare += excess * excess / expected;
    }
    // Twenty-seven degrees of freedom pass this once in a thousand.
    assertThat(chiSquare).isLessThan(55.5);
    double variance = Arrays.stream(draws).map(x -> x * x).average().orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(3.2, within(0.01));
  }

  /** exp(-x^2 / 20.48), by the series for its reciprocal. */
  private static BigDecimal weight(int x) {
    BigDecimal exponent = BigDecimal.valueOf((long) x * x).divide(TWICE_THE_VARIANCE, PRECISION);
    BigDecimal sum = ZERO;
    BigDecimal term = ONE;
    for (int k = 1; k < 400; k++) {
      sum = sum.add(term, PRECISION);
      term = term.multiply(exponent).divide(BigDecimal.valueOf(k), PRECISION);
    }
    return ONE.divide(sum, PRECISION);
  }
}
