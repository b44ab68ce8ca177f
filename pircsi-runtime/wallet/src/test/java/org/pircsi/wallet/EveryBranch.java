package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pircsi.api.protocol.Randomness;

/** Runs an experiment once for each sequence of draws that it can make. */
final class EveryBranch implements Randomness {
  private final List<int[]> choiceAndCount = new ArrayList<>();
  private int depth;
  private long numerator;
  private long denominator;

  static <T> Map<T, Fraction> distribution(Function<Randomness, T> experiment) {
    Map<T, Fraction> distribution = new HashMap<>();
    EveryBranch walk = new EveryBranch();
    do {
      walk.depth = 0;
      walk.numerator = 1;
      walk.denominator = 1;
      T outcome = experiment.apply(walk);
      distribution.merge(outcome, Fraction.of(walk.numerator, walk.denominator), Fraction::plus);
    } while (walk.advance());
    return distribution;
  }

  @Override
  public int below(int bound) {
    denominator = Math.multiplyExact(denominator, bound);
    return choose(bound);
  }

  @Override
  public boolean chance(int wins, int outOf) {
    if (wins == 0 || wins == outOf) {
      return wins > 0;
    }
    boolean won = choose(2) == 1;
    numerator = Math.multiplyExact(numerator, won ? wins : outOf - wins);
    denominator = Math.multiplyExact(denominator, outOf);
    return won;
  }

  private int choose(int count) {
    if (depth == choiceAndCount.size()) {
      choiceAndCount.add(new int[] {0, count});
    }
    return choiceAndCount.get(depth++)[0];
  }

  private boolean advance() {
    for (int last = choiceAndCount.size() - 1; last >= 0; choiceAndCount.remove(last--)) {
      int[] draw = choiceAndCount.get(last);
      if (++draw[0] < draw[1]) {
        return true;
      }
    }
    return false;
  }
}
