package org.pircsi.audit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every path of a tree of draws, depth first. The code that draws is run once for each path:
 * it is led along the forks already chosen, and takes the first branch of each new one.
 */
final class Walk extends Tree {
  /** Far more forks than a tree that is small enough to walk can need on one path. */
  private static final int MOST_FORKS = 4096;

  private final List<Fork> path = new ArrayList<>();
  private final BigInteger rootNumerator;
  private final BigInteger rootDenominator;
  private int position;
  private boolean complete;

  /** A fork on the current path, with the probability of the path up to its chosen branch. */
  private static final class Fork {
    final int numerator;
    final int denominator;
    final BigInteger numeratorBefore;
    final BigInteger pathDenominator;
    BigInteger pathNumerator;
    int branch;

    Fork(int numerator, int denominator, BigInteger numeratorBefore, BigInteger denominatorBefore) {
      this.numerator = numerator;
      this.denominator = denominator;
      this.numeratorBefore = numeratorBefore;
      this.pathDenominator = denominatorBefore.multiply(BigInteger.valueOf(denominator));
      this.pathNumerator = weigh(numerator);
    }

    boolean advance() {
      pathNumerator = weigh(denominator - numerator);
      return ++branch < width(numerator, denominator);
    }

    private BigInteger weigh(int weight) {
      return numerator == 0
          ? numeratorBefore
          : numeratorBefore.multiply(BigInteger.valueOf(weight));
    }
  }

  Walk(@Nullable Scramble coefficients) {
    this(coefficients, BigInteger.ONE, BigInteger.ONE);
  }

  /** Starts a walk whose root is itself reached with some probability. */
  Walk(@Nullable Scramble coefficients, BigInteger numerator, BigInteger denominator) {
    super(coefficients);
    this.rootNumerator = numerator;
    this.rootDenominator = denominator;
  }

  @Override
  int fork(int numerator, int denominator) {
    if (position == path.size()) {
      if (complete) {
        throw Finding.impure();
      }
      if (position == MOST_FORKS) {
        throw Finding.unbounded();
      }
      path.add(new Fork(numerator, denominator, numerator(), denominator()));
    }
    Fork fork = path.get(position++);
    if (fork.numerator != numerator || fork.denominator != denominator) {
      throw Finding.impure();
    }
    return fork.branch;
  }

  /** Ends one run. Further runs repeat the same path, until {@link #advance()}. */
  void rewind() {
    if (position != path.size()) {
      throw Finding.impure();
    }
    position = 0;
    complete = true;
  }

  /** Moves to the next path, or returns false after the last. */
  boolean advance() {
    position = 0;
    complete = false;
    while (!path.isEmpty() && !path.get(path.size() - 1).advance()) {
      path.remove(path.size() - 1);
    }
    return !path.isEmpty();
  }

  /** Returns draws that follow the current path as far as they can, and check nothing. */
  Tree replay(Scramble source) {
    Iterator<Fork> forks = path.iterator();
    return new Tree(source) {
      @Override
      int fork(int numerator, int denominator) {
        int width = width(numerator, denominator);
        return forks.hasNext() ? forks.next().branch % width : source.below(width);
      }
    };
  }

  BigInteger numerator() {
    return path.isEmpty() ? rootNumerator : path.get(path.size() - 1).pathNumerator;
  }

  BigInteger denominator() {
    return path.isEmpty() ? rootDenominator : path.get(path.size() - 1).pathDenominator;
  }
}
