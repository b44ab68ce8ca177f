package org.pircsi.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.audit.Specimens.inside;
import static org.pircsi.audit.Specimens.outside;
import static org.pircsi.audit.Specimens.pair;
import static org.pircsi.audit.Specimens.partition;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.protocol.Task;
import org.pircsi.audit.Specimens.Slip;

class MutantTest {
  @ParameterizedTest
  @CsvSource({
    "NONE, EXACT, 4, 3, PRIVATE",
    "NONE, STRUCTURE, 6, 256, STRUCTURE_PRIVATE",
    "NONE, STATISTICAL, 1000, 256, NO_LEAK_FOUND",
    "REAL_BLOCK_FIRST, EXACT, 4, 3, LEAK",
    "REAL_BLOCK_FIRST, STRUCTURE, 6, 256, LEAK",
    "REAL_BLOCK_FIRST, STATISTICAL, 1000, 256, LEAK",
    "DEMAND_FIRST_IN_BLOCK, EXACT, 4, 3, LEAK",
    "DEMAND_FIRST_IN_BLOCK, STRUCTURE, 6, 256, LEAK",
    "DEMAND_FIRST_IN_BLOCK, STATISTICAL, 1000, 256, LEAK",
    "DUMMY_COEFFICIENTS_ONE, EXACT, 4, 3, LEAK",
    "DUMMY_COEFFICIENTS_ONE, STRUCTURE, 6, 256, LEAK",
    "DUMMY_COEFFICIENTS_ONE, STATISTICAL, 1000, 256, LEAK",
    "WEIGHT_NOT_NEGATED, EXACT, 4, 3, WRONG_RECOVERY",
    "WEIGHT_NOT_INVERTED, STRUCTURE, 6, 256, WRONG_RECOVERY",
    "WEIGHT_NOT_INVERTED, STATISTICAL, 1000, 256, WRONG_RECOVERY"
  })
  void eachModeTellsEachSlip(Slip slip, Mode mode, int count, int order, Verdict verdict) {
    Report report =
        Auditor.of(partition(slip)).withSamples(1000).audit(outside(count, 1, order), mode);

    assertThat(report.verdict()).as(report.toString()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "REAL_BLOCK_FIRST, LEAK",
    "DEMAND_FIRST_IN_BLOCK, LEAK",
    "DUMMY_COEFFICIENTS_ONE, LEAK",
    "WEIGHT_NOT_INVERTED, WRONG_RECOVERY",
    "WEIGHT_NOT_NEGATED, WRONG_RECOVERY"
  })
  void theSweepFindsEachSlipUnaided(Slip slip, Verdict verdict) {
    assertThat(Auditor.of(partition(slip)).sweep().filter(each -> !each.passed()).findFirst())
        .map(Report::verdict)
        .contains(verdict);
  }

  @Test
  void caseOneWithAFairCoinGivesTheAskedIndexHalfTheOdds() {
    Leak leak = Auditor.of(pair(task -> 2)).audit(inside(5, 2, 3)).leak().orElseThrow();

    int asked = leak.query().index(0);
    for (int demand = 0; demand < 5; demand++) {
      assertThat(leak.posteriors().get(demand)).isEqualTo(Fraction.of(1, demand == asked ? 2 : 8));
    }
    assertThat(Auditor.of(pair(task -> 2)).withSamples(500).audit(inside(1001, 2, 256)).verdict())
        .isEqualTo(Verdict.LEAK);
  }

  @Test
  void caseOneIsPrivateOnlyAtExactlyTheRightOdds() {
    assertThat(Auditor.of(pair(Task::messageCount)).audit(inside(5, 2, 3)).verdict())
        .isEqualTo(Verdict.PRIVATE);
    assertThat(Auditor.of(pair(task -> 41)).audit(inside(40, 2, 3)).verdict())
        .isEqualTo(Verdict.LEAK);
  }
}
