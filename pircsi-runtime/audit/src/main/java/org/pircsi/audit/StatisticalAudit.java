package org.pircsi.audit;

import java.util.List;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.audit.Report.Outcome;

/**
 * Samples retrievals with uniform demands, and tests whether the demand favours a class of indices.
 *
 * <p>Under privacy the demand is uniform given the query. So, given all the queries, the hits of a
 * class are independent trials whose chances are known exactly: the class's size over K. The
 * Chernoff-Hoeffding bound holds for such sums at any sample size, and a union bound covers both
 * tails of every class. The false-alarm rate thus rests on no approximation.
 */
final class StatisticalAudit {
  static final double FALSE_ALARM_RATE = 1e-9;

  private static final int MOST_MESSAGES = 1 << 20;
  private static final int MOST_TERMS = 1 << 22;
  private static final long TERMS_IN_ALL = 60_000_000;
  private static final int LEAST_SAMPLES = 100;
  private static final double TIE = 1e-6;
  private static final int PROBE_MESSAGES = 256;

  private final List<Tally> tallies = Feature.ALL.stream().map(Tally::new).toList();

  /** For each class of a feature: how often it held the demand, and its summed size. */
  private static final class Tally {
    final Feature feature;
    final long[] hits;
    final long[] members;

    Tally(Feature feature) {
      this.feature = feature;
      this.hits = new long[feature.classes().size()];
      this.members = new long[hits.length];
    }

    void add(Placement placement, int demand) {
      for (int index = 0; index < placement.appearances.length; index++) {
        if (feature.ofAbsent() || placement.appearances[index] > 0) {
          int found = feature.rule().classOf(placement, index);
          members[found]++;
          hits[found] += index == demand ? 1 : 0;
        }
      }
    }
  }

  private StatisticalAudit() {}

  /** Throws {@link OutOfReach} if even single plans would be too large, without making one. */
  static void checkSize(Subject subject) {
    Setting setting = subject.setting();
    if (setting.messageCount() > MOST_MESSAGES) {
      throw OutOfReach.tooLarge(MOST_MESSAGES, "messages");
    }
    if ((long) subject.download() * setting.messageCount() > MOST_TERMS && isDense(subject)) {
      throw tooManyTerms();
    }
  }

  static Outcome run(Subject subject, int wanted) {
    Setting setting = subject.setting();
    Randomness random = Randomness.secure();
    // The count comes from a query that is not tested, so that it is independent of the rest.
    int terms = subject.plan(Task.draw(setting, 0, random), random).query().termCount();
    if (terms > MOST_TERMS) {
      throw tooManyTerms();
    }
    long affordable = Math.max(LEAST_SAMPLES, TERMS_IN_ALL / (terms + setting.messageCount()));
    int samples = (int) Math.min(wanted, affordable);
    StatisticalAudit audit = new StatisticalAudit();
    for (int sample = 0; sample < samples; sample++) {
      int demand = random.below(setting.messageCount());
      Query query = subject.plan(Task.draw(setting, demand, random), random).query();
      Placement placement = new Placement(query);
      audit.tallies.forEach(tally -> tally.add(placement, demand));
      subject.watch().advanceTo((double) sample / samples);
    }
    return audit.judge(samples, setting.messageCount());
  }

  /** Returns x such that a mean of trials strays this far, this way, with chance below exp(-x). */
  static double surprise(int samples, double observed, double expected) {
    return samples * (divergence(observed, expected) + divergence(1 - observed, 1 - expected));
  }

  private Outcome judge(int samples, int messageCount) {
    int classes = tallies.stream().mapToInt(tally -> tally.hits.length).sum();
    double highest = Math.log(2 * classes / FALSE_ALARM_RATE);
    Bias strongest = null;
    for (Tally tally : tallies) {
      for (int c = 0; c < tally.hits.length; c++) {
        double observed = (double) tally.hits[c] / samples;
        double expected = (double) tally.members[c] / ((long) samples * messageCount);
        double surprise = surprise(samples, observed, expected);
        // Of a class and its complement, which tie, name the one that the demand favours.
        boolean winsTie =
            strongest != null && strongest.observed() < strongest.expected() && observed > expected;
        if (surprise > highest + (winsTie ? -TIE : TIE)) {
          highest = surprise;
          strongest = new Bias(tally.feature.classes().get(c), observed, expected);
        }
      }
    }
    Verdict verdict = strongest == null ? Verdict.NO_LEAK_FOUND : Verdict.LEAK;
    return new Outcome(verdict, 0, samples, SupportPrivacy.UNKNOWN, "", null, strongest);
  }

  private static double divergence(double observed, double expected) {
    return observed == 0 ? 0 : observed * Math.log(observed / expected);
  }

  /** Whether a scaled-down query names most indices in most of its combinations. */
  private static boolean isDense(Subject subject) {
    for (Setting small : Sweep.resized(subject.setting(), PROBE_MESSAGES)) {
      if (Subject.supports(subject.protocol(), small)) {
        Randomness random = Randomness.secure();
        Subject probe = new Subject(subject.protocol(), small, subject.watch());
        Query query = probe.plan(Task.draw(small, 0, random), random).query();
        return query.size() > 4 && query.termCount() > query.size() * PROBE_MESSAGES / 2;
      }
    }
    return false;
  }

  private static OutOfReach tooManyTerms() {
    return OutOfReach.tooLarge(MOST_TERMS, "terms in a query");
  }
}
