package org.pircsi.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FalseAlarmTest {
  /** Rare classes are where a normal approximation would understate the tail. */
  @ParameterizedTest
  @CsvSource({"100,0.5", "100,0.001", "300,0.009", "200,0.9"})
  void theBoundCoversTheTrueTailOfUnequalTrials(int trials, double mean) {
    double spread = Math.min(mean, 1 - mean) / 2;
    double[] chances = new double[trials + 1];
    chances[0] = 1;
    for (int trial = 0; trial < trials; trial++) {
      double p = mean + (trial % 2 == 0 ? spread : -spread);
      for (int hits = trial + 1; hits >= 0; hits--) {
        chances[hits] = chances[hits] * (1 - p) + (hits == 0 ? 0 : chances[hits - 1] * p);
      }
    }

    for (double threshold : new double[] {3, 10, 26}) {
      double alarms = 0;
      for (int hits = 0; hits <= trials; hits++) {
        if (StatisticalAudit.surprise(trials, (double) hits / trials, mean) > threshold) {
          alarms += chances[hits];
        }
      }
      assertThat(alarms).isPositive().isLessThan(2 * Math.exp(-threshold));
    }
  }
}
