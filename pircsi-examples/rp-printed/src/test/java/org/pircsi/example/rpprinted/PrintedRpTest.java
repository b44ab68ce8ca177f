package org.pircsi.example.rpprinted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Auditor;
import org.pircsi.audit.Bias;
import org.pircsi.audit.Fraction;
import org.pircsi.audit.Leak;
import org.pircsi.audit.Mode;
import org.pircsi.audit.Report;
import org.pircsi.audit.Verdict;

class PrintedRpTest {
  private final Auditor auditor = Auditor.of(new PrintedRp());

  @ParameterizedTest
  @CsvSource({"7,1,1/13,3/13", "9,1,1/24,1/4", "10,2,0,3/11", "11,2,1/21,1/7"})
  void leaksWithTheDocumentedPosteriors(int count, int sideSize, String least, String greatest) {
    Leak leak = auditor.audit(setting(count, sideSize, 2), Mode.EXACT).leak().orElseThrow();

    assertThat(leak.leastPosterior()).hasToString(least);
    assertThat(leak.greatestPosterior()).hasToString(greatest);
  }

  @Test
  void theSweepFirstFailsAtSevenMessages() {
    Report report = auditor.sweep().filter(each -> !each.passed()).findFirst().orElseThrow();

    assertThat(report.setting().toString()).startsWith("K=7, M=1,");
    assertThat(report.verdict()).isEqualTo(Verdict.LEAK);
    assertThat(report.leak().orElseThrow().posteriors())
        .hasSize(7)
        .contains(Fraction.of(1, 13), Fraction.of(3, 13));
  }

  @ParameterizedTest
  @CsvSource({"8,1", "7,2", "8,2", "7,4"})
  void isPrivateWithNoRepeatsOrAtMostThreeBlocks(int count, int sideSize) {
    assertThat(auditor.audit(setting(count, sideSize, 2), Mode.EXACT).verdict())
        .isEqualTo(Verdict.PRIVATE);
  }

  @Test
  void theDocsShowTheReportAsItIs() throws IOException {
    Report report = auditor.audit(setting(7, 1, 3), Mode.STRUCTURE);

    assertThat(Files.readAllLines(Path.of("../../docs/auditor.md")))
        .containsSequence(report.toString().lines().toList());
  }

  @Test
  void isCaughtStatisticallyAtARealSize() {
    Report report = auditor.withSamples(4000).audit(setting(1001, 9, 256));

    assertThat(report.mode()).isEqualTo(Mode.STATISTICAL);
    assertThat(report.verdict()).isEqualTo(Verdict.LEAK);
    Bias bias = report.bias().orElseThrow();
    assertThat(bias.indices()).isEqualTo("that appear twice");
    assertThat(bias.observed()).isCloseTo(0.76, within(0.05));
    assertThat(bias.expected()).isCloseTo(9 / 1001.0, within(1e-12));
  }

  @Test
  void hugeOddsAreDecidedByTheFirstDigitThatDiffers() {
    // The digits are 5 and 7.
    Odds odds = Odds.of(BigInteger.valueOf((5L << 30) + 7), BigInteger.ONE.shiftLeft(60));

    assertThat(draw(odds, 4)).isTrue();
    assertThat(draw(odds, 6)).isFalse();
    assertThat(draw(odds, 5, 6)).isTrue();
    assertThat(draw(odds, 5, 7)).isFalse();
  }

  private static boolean draw(Odds odds, Integer... digits) {
    Iterator<Integer> next = List.of(digits).iterator();
    return odds.draw(bound -> next.next());
  }

  private static Setting setting(int count, int sideSize, int order) {
    return new Setting(count, sideSize, Model.DEMAND_OUTSIDE, Field.of(order));
  }
}
