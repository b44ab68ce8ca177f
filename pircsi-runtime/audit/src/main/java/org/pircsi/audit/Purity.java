package org.pircsi.audit;

import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Task;

/**
 * Tests what every mode relies on: a plan is a function of its task and of boundedly many draws.
 */
final class Purity {
  private static final int MOST_TRIALS = 256;
  private static final int TERMS_IN_ALL = 100_000;
  private static final long MOST_DRAWS = 1L << 27;

  private Purity() {}

  static void check(Subject subject) {
    int messageCount = subject.setting().messageCount();
    Source tasks = new Source(new Scramble()::below, Long.MAX_VALUE);
    Scramble first = new Scramble();
    Scramble second = new Scramble();
    long terms = 0;
    for (int trial = 0; trial < MOST_TRIALS && terms < TERMS_IN_ALL; trial++) {
      Task task = Task.draw(subject.setting(), tasks.below(messageCount), tasks);
      Source usual = new Source(first::below, MOST_DRAWS);
      Source again = new Source(second::below, MOST_DRAWS);
      Plan plan = subject.plan(task, usual);
      if (!Subject.same(plan, subject.plan(task, again)) || usual.draws != again.draws) {
        throw Finding.impure();
      }
      terms += messageCount + plan.query().termCount();
      // A rejection loop never ends on draws that keep hitting what it rejects.
      long ample = 10_000 + 16 * (messageCount + usual.draws);
      int member = task.side().size() == 0 ? 1 : task.side().index(0);
      for (int value : new int[] {0, Integer.MAX_VALUE, task.demand(), member}) {
        subject.plan(task, new Source(bound -> Math.min(value, bound - 1), ample));
      }
    }
  }

  private static final class Source implements Randomness {
    private final Randomness values;
    private final long limit;
    private long draws;

    Source(Randomness values, long limit) {
      this.values = values;
      this.limit = limit;
    }

    @Override
    public int below(int bound) {
      Tree.checkBound(bound);
      if (++draws > limit) {
        throw Finding.unbounded();
      }
      return values.below(bound);
    }
  }
}
