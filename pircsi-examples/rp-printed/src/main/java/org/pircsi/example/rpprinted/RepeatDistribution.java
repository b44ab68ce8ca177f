package org.pircsi.example.rpprinted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.protocol.Randomness;

/** The paper's joint distribution of s and r, in integers. This is where the leak lies. */
final class RepeatDistribution {
  private static final Map<Sizes, RepeatDistribution> KNOWN = new ConcurrentHashMap<>();

  /** Each outcome, with its chance given that no earlier one was drawn. */
  private final List<Step> steps = new ArrayList<>();

  private record Step(Repeats outcome, Odds odds) {}

  private record Weighted(Repeats outcome, BigInteger weight) {}

  static RepeatDistribution of(Sizes sizes) {
    return KNOWN.computeIfAbsent(sizes, RepeatDistribution::new);
  }

  private RepeatDistribution(Sizes sizes) {
    List<Weighted> outcomes = outcomes(sizes);
    BigInteger left =
        outcomes.stream().map(Weighted::weight).reduce(BigInteger.ZERO, BigInteger::add);
    for (Weighted next : outcomes) {
      steps.add(new Step(next.outcome(), Odds.of(next.weight(), left)));
      left = left.subtract(next.weight());
    }
  }

  Repeats draw(Randomness random) {
    int step = 0;
    while (!steps.get(step).odds().draw(random)) {
      step++;
    }
    return steps.get(step).outcome();
  }

  /** Weighs each (s, r) by alpha times beta, and twice that if W is not repeated. */
  private static List<Weighted> outcomes(Sizes sizes) {
    int repeats = sizes.repeats();
    // With two blocks the paper also weighs r > 0, for which no query can be built.
    int mostFromRest = sizes.blocks() < 3 ? 0 : repeats;
    int dummyPlaces = (sizes.blocks() - 1) * sizes.blockSize();
    List<Weighted> outcomes = new ArrayList<>();
    for (int r = 0; r <= mostFromRest; r++) {
      // Alpha is scaled by a constant that clears its denominator for every r.
      BigInteger common =
          falling(sizes.blockSize(), r)
              .pow(2)
              .multiply(falling(dummyPlaces - 2 * r, 2 * (mostFromRest - r)))
              .multiply(binomial(sizes.messageCount() - sizes.blockSize(), r));
      int s = repeats - r;
      BigInteger without = common.multiply(binomial(sizes.sideSize(), s)).shiftLeft(1);
      outcomes.add(new Weighted(new Repeats(s, r, false), without));
      if (s > 0) {
        BigInteger with = common.multiply(binomial(sizes.sideSize(), s - 1));
        outcomes.add(new Weighted(new Repeats(s - 1, r, true), with));
      }
    }
    return outcomes;
  }

  private static BigInteger falling(int from, int factors) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < factors; i++) {
      product = product.multiply(BigInteger.valueOf((long) from - i));
    }
    return product;
  }

  private static BigInteger binomial(int n, int k) {
    return falling(n, k).divide(falling(k, k));
  }
}
