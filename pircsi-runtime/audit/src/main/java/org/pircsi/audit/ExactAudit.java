package org.pircsi.audit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.audit.Report.Outcome;

/**
 * Walks every demand, side information and branch, and compares the query's distributions.
 *
 * <p>Each path is run more than once. In exact mode the plans must be equal, which exposes hidden
 * randomness in however rare a branch. In structure mode each run has new coefficients and the
 * indices must be equal: only then does one sample of coefficients stand for them all.
 */
final class ExactAudit {
  /** Small trees repeat each path until about this many runs have been compared. */
  private static final int LEAST_REPEATS = 4096;

  /** How far past its limit a walk may go, when the estimate was low. */
  private static final int SLACK = 2;

  private final Subject subject;
  private final long limit;
  private final double expectedPaths;
  private final int repeats;
  private final View view;
  private final @Nullable Scramble coefficients;
  private final SupportCheck supports = new SupportCheck();
  private long paths;

  private ExactAudit(Subject subject, Mode mode, long limit, double expectedPaths) {
    this.subject = subject;
    this.limit = limit;
    this.expectedPaths = expectedPaths;
    this.repeats = (int) Math.max(1, LEAST_REPEATS / expectedPaths);
    this.view = new View(subject.setting(), mode == Mode.EXACT);
    this.coefficients = mode == Mode.EXACT ? null : new Scramble();
  }

  /** Estimates the walk, and throws {@link OutOfReach} if it is too large. */
  static ExactAudit prepare(Subject subject, Mode mode, long limit) {
    if (subject.setting().messageCount() > View.MOST_MESSAGES) {
      throw tooLarge(limit);
    }
    Estimate estimate = Estimate.of(subject, mode, limit);
    if (estimate.effort() > limit) {
      throw tooLarge(limit);
    }
    return new ExactAudit(subject, mode, limit, estimate.paths());
  }

  Outcome run() {
    Setting setting = subject.setting();
    Likelihoods likelihoods = new Likelihoods(view);
    for (int demand = 0; demand < setting.messageCount(); demand++) {
      Map<String, Mass> distribution = new LinkedHashMap<>();
      Walk sides = new Walk(coefficients);
      do {
        Task task = Task.draw(setting, demand, sides);
        walkPlans(
            task, new Walk(coefficients, sides.numerator(), sides.denominator()), distribution);
      } while (sides.advance());
      likelihoods.put(demand, distribution);
    }
    boolean exact = view.withCoefficients();
    Leak leak = likelihoods.leak().orElse(null);
    Verdict clean = exact ? Verdict.PRIVATE : Verdict.STRUCTURE_PRIVATE;
    SupportPrivacy agreed = exact ? SupportPrivacy.HIDDEN : SupportPrivacy.UNKNOWN;
    SupportPrivacy support = supports.allAgree() ? agreed : SupportPrivacy.REVEALED;
    return new Outcome(leak == null ? clean : Verdict.LEAK, paths, 0, support, "", leak, null);
  }

  private void walkPlans(Task task, Walk walk, Map<String, Mass> distribution) {
    supports.begin(task);
    do {
      String key = coefficients == null ? query(task, walk) : structure(task, walk, coefficients);
      distribution
          .computeIfAbsent(key, unused -> new Mass())
          .add(walk.numerator(), walk.denominator());
      supports.add(key, walk.numerator(), walk.denominator());
      if (++paths % 1024 == 0) {
        subject.watch().advanceTo(Math.min(1, paths / expectedPaths));
        Likelihoods.checkRoom(distribution.size());
        if (paths / SLACK > limit) {
          throw tooLarge(limit);
        }
      }
    } while (walk.advance());
  }

  private String query(Task task, Walk walk) {
    Plan plan = follow(task, walk);
    for (int i = 0; i < repeats; i++) {
      if (!Subject.same(plan, follow(task, walk))) {
        throw Finding.impure();
      }
    }
    return view.key(plan.query());
  }

  private String structure(Task task, Walk walk, Scramble source) {
    try {
      String key = view.key(follow(withNewCoefficients(task, source), walk).query());
      for (int i = 0; i < repeats; i++) {
        if (!key.equals(view.key(follow(withNewCoefficients(task, source), walk).query()))) {
          throw Finding.impure();
        }
      }
      return key;
    } catch (Finding finding) {
      if (finding.outcome().verdict() != Verdict.UNAUDITABLE) {
        throw finding;
      }
      checkPure(task, walk);
      throw OutOfReach.entangled();
    }
  }

  /** Rules out the other cause of a changing structure, by holding the coefficients still. */
  private void checkPure(Task task, Walk walk) {
    Plan plan = subject.plan(task, walk.replay(new Scramble()));
    for (int i = 0; i < LEAST_REPEATS; i++) {
      if (!Subject.same(plan, subject.plan(task, walk.replay(new Scramble())))) {
        throw Finding.impure();
      }
    }
  }

  private Plan follow(Task task, Walk walk) {
    Plan plan = subject.plan(task, walk);
    walk.rewind();
    return plan;
  }

  private static Task withNewCoefficients(Task task, Scramble source) {
    int[] values = new int[task.side().size()];
    Arrays.setAll(values, term -> 1 + source.below(task.field().order() - 1));
    Combination side = Combination.of(task.field(), task.side().support(), values);
    return Task.of(task.messageCount(), side, task.demand());
  }

  private static OutOfReach tooLarge(long limit) {
    return OutOfReach.tooLarge(limit, "paths");
  }
}
