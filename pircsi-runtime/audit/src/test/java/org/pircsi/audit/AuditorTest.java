package org.pircsi.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.audit.Specimens.askFor;
import static org.pircsi.audit.Specimens.everythingFrom;
import static org.pircsi.audit.Specimens.outside;
import static org.pircsi.audit.Specimens.partition;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Specimens.Slip;
import org.pircsi.audit.Specimens.Specimen;

class AuditorTest {
  private final SecureRandom own = new SecureRandom();
  private final Auditor sound = Auditor.of(partition(Slip.NONE)).withSamples(200);

  @Test
  void picksTheStrongestModeThatFitsAndSaysWhich() {
    Report exact = sound.audit(outside(4, 1, 3));
    Report structure = sound.audit(outside(4, 1, 256));
    Report statistical = sound.audit(outside(1000, 9, 256));

    // Demands, supports, blocks, places, orders of the rest, and four coefficients.
    assertThat(exact.paths()).isEqualTo(4 * 3 * 2 * 2 * 2 * 16);
    assertThat(exact.falseAlarmRate()).isZero();
    assertThat(structure.paths()).isEqualTo(4 * 3 * 2 * 2 * 2);
    assertThat(structure.toString()).contains("index structure alone");
    assertThat(statistical.toString())
        .contains("no leak found", "false-alarm rate of at most 1e-09", "at capacity")
        .doesNotContain("private");
  }

  @Test
  void claimsAHiddenSupportOnlyWithCoefficientsWalked() {
    Auditor everything = Auditor.of(everythingFrom((task, random) -> 0));

    assertThat(everything.audit(outside(4, 2, 3)).support()).isEqualTo(SupportPrivacy.HIDDEN);
    assertThat(everything.audit(outside(4, 2, 3), Mode.STRUCTURE).support())
        .isEqualTo(SupportPrivacy.UNKNOWN);
    assertThat(sound.audit(outside(4, 1, 3)).support()).isEqualTo(SupportPrivacy.REVEALED);
  }

  @Test
  void findsALeakFarTooSmallForFloatingPoint() {
    int huge = Integer.MAX_VALUE;
    Protocol faint =
        everythingFrom(
            (task, random) ->
                IntStream.range(0, 3).allMatch(i -> random.chance(1, huge))
                    ? task.demand()
                    : random.below(2));

    Leak leak = Auditor.of(faint).audit(outside(2, 0, 2)).leak().orElseThrow();

    BigInteger odds = BigInteger.valueOf(huge).pow(3);
    assertThat(leak.greatestPosterior())
        .isEqualTo(new Fraction(odds.add(BigInteger.ONE), odds.shiftLeft(1)));
  }

  @ParameterizedTest
  @EnumSource
  void ownRandomnessOrStateIsUnauditable(Mode mode) {
    AtomicInteger calls = new AtomicInteger();

    assertUnauditable(everythingFrom((task, random) -> own.nextInt(3)), mode, "of its own");
    assertUnauditable(
        everythingFrom((task, random) -> calls.getAndIncrement() % 3), mode, "of its own");
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "STRUCTURE"})
  void ownRandomnessInARareBranchIsUnauditable(Mode mode) {
    Protocol rare =
        everythingFrom(
            (task, random) ->
                !random.chance(1, 1 << 20) && random.chance(1, 1 << 20) && !random.chance(1, 2)
                    ? own.nextInt(3)
                    : 0);

    assertUnauditable(rare, mode, "of its own");
  }

  @ParameterizedTest
  @EnumSource
  void aRejectionLoopIsUnauditable(Mode mode) {
    Protocol looping =
        everythingFrom(
            (task, random) -> {
              int drawn = random.below(3);
              while (drawn == task.demand()) {
                drawn = random.below(3);
              }
              return drawn;
            });

    assertUnauditable(looping, mode, "rejection loop");
  }

  @Test
  void structureIsNotTrustedWhenCoefficientsSteerIt() {
    // With any one fixed coefficient but 7, this looks private.
    Auditor steered =
        Auditor.of(
            everythingFrom(
                (task, random) -> random.nonZero(task.field()) == 7 ? task.demand() : 0));

    assertThatThrownBy(() -> steered.audit(outside(3, 1, 256), Mode.STRUCTURE))
        .hasMessageContaining("depends on the coefficients; use the exact");
    assertThat(steered.audit(outside(3, 0, 256), Mode.EXACT).verdict()).isEqualTo(Verdict.LEAK);
  }

  @Test
  void aThrowIsNamedWithItsPlaceAndTask() {
    Report report =
        Auditor.of(everythingFrom((task, random) -> 1 / (2 - task.demand())))
            .audit(outside(3, 0, 3));

    assertThat(report.verdict()).isEqualTo(Verdict.BROKEN);
    assertThat(report.toString()).contains("ArithmeticException", "AuditorTest.java:", "W=2");
  }

  @Test
  void aMissingPlanOrAThrowingDescriptionIsNamed() {
    Protocol empty = new Specimen(s -> true, s -> 1, (task, random) -> null);
    Protocol throwing = new Specimen(s -> true, s -> 1 / s.sideSize(), (task, random) -> null);

    assertThat(Auditor.of(empty).audit(outside(3, 0, 3)).toString()).contains("returned null");
    assertThatThrownBy(() -> Auditor.of(throwing).audit(outside(3, 0, 3)))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("download() of");
  }

  @Test
  void givesUpOnAPlanThatNeverReturns() {
    Semaphore gate = new Semaphore(0);
    AtomicInteger ticks = new AtomicInteger();
    Protocol stuck =
        everythingFrom(
            (task, random) -> {
              gate.acquireUninterruptibly();
              return 0;
            });

    Report report =
        Auditor.of(stuck)
            .withPatience(Duration.ofSeconds(1))
            .withProgress(done -> ticks.incrementAndGet())
            .audit(outside(3, 0, 3));
    gate.release();

    assertThat(report.toString()).contains("BROKEN", "did not return within 1 s");
    assertThat(ticks).hasPositiveValue();
  }

  @Test
  void aDownloadOtherThanDeclaredFails() {
    Protocol boastful =
        new Specimen(s -> true, s -> 2, (task, random) -> Plan.of(askFor(task, 0), 0, 1));

    assertThat(Auditor.of(boastful).audit(outside(3, 0, 3)).verdict())
        .isEqualTo(Verdict.WRONG_DOWNLOAD);
  }

  @Test
  void beatingCapacityIsALeakThoughSamplingSeesNone() {
    // It leaves out one index that is not the demand: a bias of one part in K.
    Protocol almostAll =
        new Specimen(
            s -> true,
            s -> s.messageCount() - 1,
            (task, random) -> {
              int count = task.messageCount();
              int skipped = (task.demand() + 1 + random.below(count - 1)) % count;
              Query.Builder query = task.newQuery();
              for (int index = 0; index < count; index++) {
                if (index != skipped) {
                  query.add(index, 1).endCombination();
                }
              }
              int real = task.demand() - (task.demand() > skipped ? 1 : 0);
              return Plan.using(query.build(), 0, real, 1);
            });

    assertThat(Auditor.of(almostAll).withSamples(100).audit(outside(1000, 0, 2)).toString())
        .contains("LEAK", "no private protocol can download fewer than 1000");
  }

  @ParameterizedTest
  @EnumSource
  void aSizeTooLargeIsRefusedWithOneThatWorks(Mode mode) {
    Auditor auditor = sound.withPathLimit(20_000).withSamples(100);
    Setting large = outside(mode == Mode.STATISTICAL ? 2_000_000_000 : 40, 1, 3);

    assertThatThrownBy(() -> auditor.audit(large, mode))
        .hasMessageContaining("too large")
        .satisfies(
            refusal -> {
              Matcher way = Pattern.compile("; K=(\\d+), M=1, .* would work").matcher("" + refusal);
              assertThat(way.find()).isTrue();
              Setting smaller = outside(Integer.parseInt(way.group(1)), 1, 3);
              assertThat(auditor.audit(smaller, mode).passed()).isTrue();
            });
  }

  @Test
  void anUnsupportedSettingIsRefused() {
    assertThatThrownBy(() -> sound.audit(outside(5, 1, 3)))
        .hasMessageContaining("does not apply")
        .hasMessageContaining("sometimes");
  }

  @Test
  void aSweepEndsWhenItsTimeIsUp() {
    assertThat(sound.smallSettings()).isNotEmpty();
    assertThat(sound.sweep(sound.smallSettings(), Duration.ZERO)).isEmpty();
  }

  private static void assertUnauditable(Protocol protocol, Mode mode, String reason) {
    Report report = Auditor.of(protocol).audit(outside(3, 1, 3), mode);

    assertThat(report.verdict()).isEqualTo(Verdict.UNAUDITABLE);
    assertThat(report.toString()).contains(reason);
  }
}
