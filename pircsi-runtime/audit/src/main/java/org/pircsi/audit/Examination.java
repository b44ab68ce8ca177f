package org.pircsi.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Report.Outcome;

/** The audit of one setting: tries modes in turn, and reports from the first that can cope. */
final class Examination {
  /** The number of paths allowed to each kind of walk, and the number of samples wanted. */
  record Budget(long exactPaths, long structurePaths, int samples) {
    long paths(Mode mode) {
      return mode == Mode.EXACT ? exactPaths : structurePaths;
    }
  }

  private final Subject subject;
  private final Budget budget;
  private final List<Mode> modes;
  private volatile Mode current;

  Examination(Subject subject, Budget budget, List<Mode> modes) {
    this.subject = subject;
    this.budget = budget;
    this.modes = modes;
    this.current = modes.get(0);
  }

  Report run() {
    Outcome outcome;
    try {
      outcome = subject.watch().run(this::firstThatCopes);
    } catch (Finding finding) {
      outcome = finding.outcome();
    }
    return new Report(subject, current, outcome);
  }

  private Outcome firstThatCopes() {
    try {
      StatisticalAudit.checkSize(subject);
      Purity.check(subject);
      for (Mode mode : modes.subList(0, modes.size() - 1)) {
        try {
          return in(mode);
        } catch (OutOfReach e) {
          subject.watch().advanceTo(0);
        }
      }
      return in(modes.get(modes.size() - 1));
    } catch (OutOfReach e) {
      throw refusal(String.valueOf(e.getMessage()), e.isTooLarge());
    } catch (OutOfMemoryError e) {
      throw refusal("it is too large for the Java heap", true);
    }
  }

  private Outcome in(Mode mode) {
    current = mode;
    if (mode == Mode.STATISTICAL) {
      return againstCapacity(StatisticalAudit.run(subject, budget.samples()));
    }
    Outcome walked = ExactAudit.prepare(subject, mode, budget.paths(mode)).run();
    if (mode == Mode.EXACT || !walked.verdict().passed()) {
      return walked;
    }
    Outcome sampled = in(Mode.STATISTICAL);
    if (!sampled.verdict().passed()) {
      return sampled;
    }
    current = mode;
    return walked.withSamples(sampled.samples());
  }

  /** Beating the capacity proves a leak, even one that sampling cannot see. */
  private Outcome againstCapacity(Outcome outcome) {
    int least = subject.setting().leastDownload();
    if (!outcome.verdict().passed() || subject.download() >= least) {
      return outcome;
    }
    return Outcome.failure(
        Verdict.LEAK,
        "it downloads %s, and no private protocol can download fewer than %s messages"
            .formatted(subject.download(), least));
  }

  private PircsiException refusal(String reason, boolean tooLarge) {
    Mode mode = modes.get(modes.size() - 1);
    String smaller =
        !tooLarge
            ? "use the exact or the statistical mode"
            : smallerThatFits(mode)
                .map(setting -> setting + " would work")
                .orElse("try fewer messages");
    return PircsiException.invalid(
        "cannot audit %s at %s in %s mode: %s; %s",
        subject.name(), subject.setting(), mode.name().toLowerCase(Locale.ROOT), reason, smaller);
  }

  private Optional<Setting> smallerThatFits(Mode mode) {
    Setting setting = subject.setting();
    IntStream large = mode == Mode.STATISTICAL ? IntStream.of(65_536, 1001, 101) : IntStream.of();
    return IntStream.concat(large, IntStream.iterate(12, count -> count > 0, count -> count - 1))
        .filter(count -> count <= setting.messageCount())
        .boxed()
        .flatMap(count -> Sweep.resized(setting, count).stream())
        .sorted(Comparator.comparing(other -> other.sideSize() != setting.sideSize()))
        .flatMap(this::alsoOverLeastField)
        .filter(other -> !other.equals(setting) && fits(other, mode))
        .findFirst();
  }

  private Stream<Setting> alsoOverLeastField(Setting setting) {
    Optional<Setting> least =
        Sweep.overLeastField(
            subject.protocol(), setting.messageCount(), setting.sideSize(), setting.model());
    return Stream.concat(Stream.of(setting), least.stream()).distinct();
  }

  private boolean fits(Setting setting, Mode mode) {
    if (!Subject.supports(subject.protocol(), setting)) {
      return false;
    }
    Subject other = new Subject(subject.protocol(), setting, subject.watch());
    try {
      StatisticalAudit.checkSize(other);
      if (mode != Mode.STATISTICAL) {
        ExactAudit.prepare(other, mode, budget.paths(mode));
      }
      return true;
    } catch (OutOfReach | Finding e) {
      return false;
    }
  }
}
