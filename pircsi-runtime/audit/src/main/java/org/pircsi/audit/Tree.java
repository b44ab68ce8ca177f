package org.pircsi.audit;

import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Randomness;

/**
 * Randomness seen as a tree with a fork at each draw. A fork has one branch for each distinct
 * result: two for {@code chance}, and one for each subset, where the shipped code reaches a subset
 * of M in M! ways.
 */
abstract class Tree implements Randomness {
  private final @Nullable Scramble coefficients;

  /** With a source of coefficients, {@code nonZero} samples from it and makes no fork. */
  Tree(@Nullable Scramble coefficients) {
    this.coefficients = coefficients;
  }

  /**
   * Picks a branch. With a numerator of 0 there are as many as the denominator, all equally likely.
   * Otherwise there are two, and branch 0 has the given probability.
   */
  abstract int fork(int numerator, int denominator);

  static int width(int numerator, int denominator) {
    return numerator == 0 ? denominator : 2;
  }

  @Override
  public final int below(int bound) {
    checkBound(bound);
    return bound == 1 ? 0 : fork(0, bound);
  }

  @Override
  public final boolean chance(int numerator, int denominator) {
    checkBound(denominator);
    return numerator >= denominator || (numerator > 0 && fork(numerator, denominator) == 0);
  }

  @Override
  public final int nonZero(Field field) {
    int choices = field.order() - 1;
    return 1 + (coefficients == null ? below(choices) : coefficients.below(choices));
  }

  @Override
  public final int[] subset(int bound, int size) {
    long subsets = size < 0 || size > bound ? Long.MAX_VALUE : binomial(bound, size);
    if (subsets > Integer.MAX_VALUE) {
      return Randomness.super.subset(bound, size);
    }
    long rank = below((int) subsets);
    int[] values = new int[size];
    for (int value = 0, taken = 0; taken < size; value++) {
      long withValue = subsets * (size - taken) / (bound - value);
      if (rank < withValue) {
        values[taken++] = value;
        subsets = withValue;
      } else {
        rank -= withValue;
        subsets -= withValue;
      }
    }
    return values;
  }

  static void checkBound(int bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("the bound must be at least 1");
    }
  }

  /** Exact if the result fits an int, and otherwise merely too large for one. */
  private static long binomial(int n, int k) {
    long result = 1;
    for (int i = 0; i < Math.min(k, n - k) && result <= Integer.MAX_VALUE; i++) {
      result = result * (n - i) / (i + 1);
    }
    return result;
  }
}
