package org.pircsi.audit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.protocol.Setting;

/** What an audit found in one setting. Immutable. */
public final class Report {
  private final String protocol;
  private final Setting setting;
  private final int download;
  private final Mode mode;
  private final Outcome outcome;

  /** The part of a report that an audit works out. */
  record Outcome(
      Verdict verdict,
      long paths,
      int samples,
      SupportPrivacy support,
      String reason,
      @Nullable Leak leak,
      @Nullable Bias bias) {
    static Outcome failure(Verdict verdict, String reason) {
      return new Outcome(verdict, 0, 0, SupportPrivacy.UNKNOWN, reason, null, null);
    }

    Outcome withSamples(int count) {
      return new Outcome(verdict, paths, count, support, reason, leak, bias);
    }
  }

  Report(Subject subject, Mode mode, Outcome outcome) {
    this.protocol = subject.name();
    this.setting = subject.setting();
    this.download = subject.download();
    this.mode = mode;
    this.outcome = outcome;
  }

  /** {@return the protocol's name} */
  public String protocol() {
    return protocol;
  }

  /** {@return the setting, which knows its capacity} */
  public Setting setting() {
    return setting;
  }

  /** {@return the mode that reached the verdict} */
  public Mode mode() {
    return mode;
  }

  /** {@return the verdict} */
  public Verdict verdict() {
    return outcome.verdict();
  }

  /** {@return whether the audit found nothing wrong} */
  public boolean passed() {
    return verdict().passed();
  }

  /** {@return the download that the protocol declares, which every query was checked against} */
  public int download() {
    return download;
  }

  /** {@return whether the support is hidden as well} */
  public SupportPrivacy support() {
    return outcome.support();
  }

  /** {@return the number of paths in a completed walk, or 0} */
  public long paths() {
    return outcome.paths();
  }

  /** {@return the number of retrievals in a completed statistical test, or 0} */
  public int samples() {
    return outcome.samples();
  }

  /** {@return a bound on the chance that sampling blames a private protocol; 0 with no samples} */
  public double falseAlarmRate() {
    return samples() == 0 ? 0 : StatisticalAudit.FALSE_ALARM_RATE;
  }

  /** {@return the leak, if a walk found one} */
  public Optional<Leak> leak() {
    return Optional.ofNullable(outcome.leak());
  }

  /** {@return the strongest bias, if sampling found a leak} */
  public Optional<Bias> bias() {
    return Optional.ofNullable(outcome.bias());
  }

  String reason() {
    return outcome.reason();
  }

  /** {@return the verdict and its evidence, in several lines for people to read} */
  @Override
  public String toString() {
    return ReportText.of(this);
  }
}
