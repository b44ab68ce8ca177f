package org.pircsi.audit;

import org.pircsi.api.protocol.Task;

/**
 * The size of a walk, found without making it. A random descent's product of fork widths has the
 * number of paths as its mean (Knuth's estimator).
 *
 * @param paths the number of paths
 * @param effort the same, with each path counted several times if its query is long
 */
record Estimate(double paths, double effort) {
  private static final int DESCENTS = 256;
  private static final int TERMS_PER_PATH = 32;

  /** Stops early, and low, once the effort is sure to be over the limit. */
  static Estimate of(Subject subject, Mode mode, long limit) {
    Scramble scramble = new Scramble();
    int demands = subject.setting().messageCount();
    double paths = 0;
    double effort = 0;
    for (int i = 0; i < DESCENTS && effort <= limit; i++) {
      Descent descent = new Descent(scramble, mode);
      Task task = Task.draw(subject.setting(), scramble.below(demands), descent);
      int terms = subject.plan(task, descent).query().termCount();
      double share = descent.product * demands / DESCENTS;
      paths += share;
      effort += share * Math.max(1, (demands + terms) / TERMS_PER_PATH);
    }
    return new Estimate(paths, effort);
  }

  private static final class Descent extends Tree {
    private final Scramble scramble;
    private double product = 1;

    Descent(Scramble scramble, Mode mode) {
      super(mode == Mode.STRUCTURE ? scramble : null);
      this.scramble = scramble;
    }

    @Override
    int fork(int numerator, int denominator) {
      int width = width(numerator, denominator);
      product *= width;
      return scramble.below(width);
    }
  }
}
