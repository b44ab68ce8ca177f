package org.pircsi.audit;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Examination.Budget;

/**
 * Audits a protocol by running it. A fault of the protocol's plans is a {@link Report} that has not
 * {@link Report#passed() passed}; an exception means that no audit was made. Immutable.
 *
 * <pre>{@code
 * Setting setting = new Setting(5, 1, Model.DEMAND_OUTSIDE, Field.of(3));
 * Report report = Auditor.of(protocol).audit(setting);
 * }</pre>
 *
 * <p>The auditor finds mistakes. It is no defence against a plugin that is written to deceive it.
 */
public final class Auditor {
  private static final long DEFAULT_PATH_LIMIT = 5_000_000;
  private static final int DEFAULT_SAMPLES = 20_000;
  private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(30);

  private static final long SWEEP_PATH_LIMIT = 1_000_000;
  private static final int SWEEP_SAMPLES = 4000;

  /** Past this K, or over a larger field than it needs, the sweep spends little on coefficients. */
  private static final int SWEEP_EXACT_MESSAGES = 5;

  private static final long SWEEP_MINOR_PATH_LIMIT = 50_000;

  private final Protocol protocol;
  private final long pathLimit;
  private final int samples;
  private final Duration patience;
  private final DoubleConsumer progress;

  private Auditor(
      Protocol protocol, long pathLimit, int samples, Duration patience, DoubleConsumer progress) {
    this.protocol = protocol;
    this.pathLimit = pathLimit;
    this.samples = samples;
    this.patience = patience;
    this.progress = progress;
  }

  /**
   * {@return an auditor of one protocol}
   *
   * @param protocol the protocol, which is called from one thread at a time
   */
  public static Auditor of(Protocol protocol) {
    return new Auditor(protocol, DEFAULT_PATH_LIMIT, DEFAULT_SAMPLES, DEFAULT_PATIENCE, done -> {});
  }

  /**
   * {@return this auditor with another limit on walks}
   *
   * @param paths about how many paths a walk may have; 5,000,000 unless set
   */
  public Auditor withPathLimit(long paths) {
    if (paths < 1) {
      throw PircsiException.invalid("the limit on paths must be at least 1, not %d", paths);
    }
    return new Auditor(protocol, paths, samples, patience, progress);
  }

  /**
   * {@return this auditor with another sample size} Long queries get fewer samples, down to 100.
   *
   * @param count the retrievals in a statistical test, at least 100; 20,000 unless set
   */
  public Auditor withSamples(int count) {
    if (count < 100) {
      throw PircsiException.invalid("a test needs at least 100 samples, not %d", count);
    }
    return new Auditor(protocol, pathLimit, count, patience, progress);
  }

  /**
   * {@return this auditor with a listener}
   *
   * @param listener told a few times a second, on the calling thread, how far the current walk or
   *     test has got, from 0 to 1
   */
  public Auditor withProgress(DoubleConsumer listener) {
    return new Auditor(protocol, pathLimit, samples, patience, listener);
  }

  Auditor withPatience(Duration longestPlan) {
    return new Auditor(protocol, pathLimit, samples, longestPlan, progress);
  }

  /**
   * Audits a setting in the strongest mode that its size allows.
   *
   * @param setting a setting that the protocol supports
   * @return what was found, and in which mode
   * @throws PircsiException if the setting is too large for any mode; it names one that would work
   */
  public Report audit(Setting setting) {
    return examine(setting, budget(), List.of(Mode.values()), () -> false);
  }

  /**
   * Audits a setting in one mode.
   *
   * @param setting a setting that the protocol supports
   * @param mode the mode
   * @return what was found
   * @throws PircsiException if the setting is too large for the mode; it names one that would work
   */
  public Report audit(Setting setting, Mode mode) {
    return examine(setting, budget(), List.of(mode), () -> false);
  }

  /**
   * {@return the setting of these sizes over a small field that the protocol supports, if any} It
   * tries GF(3) first, then ever larger fields, and GF(2) last.
   *
   * @param messageCount K
   * @param sideSize M
   * @param model whether the demand is in the support
   */
  public Optional<Setting> setting(int messageCount, int sideSize, Model model) {
    return Sweep.overLeastField(protocol, messageCount, sideSize, model);
  }

  /**
   * {@return the settings of a sweep, in ascending order of K} They are all that the protocol
   * supports up to K = 8, over the field that {@link #setting} picks, and the smaller ones over
   * GF(2), GF(5) and GF(256) too.
   */
  public List<Setting> smallSettings() {
    return Sweep.small(protocol);
  }

  /**
   * {@return a report for each of the {@link #smallSettings()}, made as the stream is read} Each
   * gets the strongest mode that takes at most a million paths.
   */
  public Stream<Report> sweep() {
    return smallSettings().stream().map(setting -> examineSmall(setting, () -> false));
  }

  /**
   * {@return the reports of a {@link #sweep()} of chosen settings, which end if time runs out}
   *
   * @param settings settings that the protocol supports
   * @param time how long the sweep may take from now
   */
  public Stream<Report> sweep(List<Setting> settings, Duration time) {
    long start = System.nanoTime();
    BooleanSupplier late = () -> Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
    return settings.stream()
        .map(setting -> examineInTime(setting, late))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  private Optional<Report> examineInTime(Setting setting, BooleanSupplier late) {
    try {
      return Optional.of(examineSmall(setting, late));
    } catch (CancellationException e) {
      return Optional.empty();
    }
  }

  private Report examineSmall(Setting setting, BooleanSupplier late) {
    int order = setting.field().order();
    int leastOrder =
        setting(setting.messageCount(), setting.sideSize(), setting.model())
            .map(least -> least.field().order())
            .orElse(order);
    boolean major =
        order == 2 || (order == leastOrder && setting.messageCount() <= SWEEP_EXACT_MESSAGES);
    long paths = Math.min(pathLimit, SWEEP_PATH_LIMIT);
    Budget budget =
        new Budget(
            major ? paths : Math.min(paths, SWEEP_MINOR_PATH_LIMIT),
            paths,
            Math.min(samples, SWEEP_SAMPLES));
    return examine(setting, budget, List.of(Mode.values()), late);
  }

  private Budget budget() {
    return new Budget(pathLimit, pathLimit, samples);
  }

  private Report examine(Setting setting, Budget budget, List<Mode> modes, BooleanSupplier late) {
    if (!Subject.supports(protocol, setting)) {
      throw PircsiException.invalid(
          "%s does not apply at %s; it applies when: %s",
          Subject.ask(protocol, "name()", protocol::name),
          setting,
          Subject.ask(protocol, "appliesWhen()", protocol::appliesWhen));
    }
    Subject subject = new Subject(protocol, setting, new Watch(patience, progress, late));
    return new Examination(subject, budget, modes).run();
  }
}
