package org.pircsi.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.protocol.Randomness;

/** The walk takes short cuts through chance() and subset(). They must match the shipped code. */
class WalkTest {
  @Test
  void subsetsAreDistributedAsShipped() {
    for (int bound = 0; bound <= 8; bound++) {
      for (int size = 0; size <= bound; size++) {
        assertSubsetsAsShipped(bound, size);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"64,1", "130,2"})
  void sparseSubsetsAreDistributedAsShipped(int bound, int size) {
    assertSubsetsAsShipped(bound, size);
  }

  @ParameterizedTest
  @CsvSource({"0,5", "2,7", "3,6", "5,5", "-1,4", "9,4"})
  void chanceIsDistributedAsShipped(int numerator, int denominator) {
    assertAsShipped(random -> "" + random.chance(numerator, denominator));
  }

  @Test
  void weighsPathsOfUnequalDepth() {
    assertThat(distribution(random -> random.chance(1, 3) ? "a" : "b" + random.below(3) / 2))
        .isEqualTo(
            Map.of("a", Fraction.of(1, 3), "b0", Fraction.of(4, 9), "b1", Fraction.of(2, 9)));
  }

  @Test
  void theShippedShuffleIsUniform() {
    Map<String, Fraction> orders =
        distribution(
            random -> {
              int[] values = {0, 1, 2, 3, 4};
              random.shuffle(values);
              return Arrays.toString(values);
            });

    assertThat(orders.values()).hasSize(120).containsOnly(Fraction.of(1, 120));
  }

  private static void assertSubsetsAsShipped(int bound, int size) {
    assertAsShipped(random -> Arrays.toString(random.subset(bound, size)));
  }

  @SuppressWarnings("UnnecessaryMethodReference") // It drops the walk's overrides.
  private static Randomness withDefaults(Randomness walk) {
    return walk::below;
  }

  private static void assertAsShipped(Function<Randomness, String> draw) {
    assertThat(distribution(draw)).isEqualTo(distribution(walk -> draw.apply(withDefaults(walk))));
  }

  private static Map<String, Fraction> distribution(Function<Randomness, String> draw) {
    Map<String, Mass> masses = new HashMap<>();
    Walk walk = new Walk(null);
    do {
      masses
          .computeIfAbsent(draw.apply(walk), unused -> new Mass())
          .add(walk.numerator(), walk.denominator());
    } while (walk.advance());
    Map<String, Fraction> totals = new HashMap<>();
    masses.forEach((result, mass) -> totals.put(result, mass.total()));
    return totals;
  }
}
