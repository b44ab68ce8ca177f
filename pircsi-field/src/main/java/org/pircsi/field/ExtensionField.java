package org.pircsi.field;

/** GF(p^n) for n of 2 or more, modulo the least primitive polynomial, by logarithms to base x. */
final class ExtensionField extends FiniteField {
  private final int prime;

  /** Two periods of the powers of x, so that a sum of logarithms needs no reduction. */
  private final char[] powers;

  private final char[] logarithms;

  ExtensionField(int prime, int order) {
    super(order);
    this.prime = prime;
    int period = order - 1;
    powers = new char[2 * period];
    int lowTerms = 1;
    while (lowTerms % prime == 0 || tabulatePowers(lowTerms) != period) {
      lowTerms++;
    }
    System.arraycopy(powers, 0, powers, period, period);
    logarithms = new char[order];
    for (int exponent = 0; exponent < period; exponent++) {
      logarithms[powers[exponent]] = (char) exponent;
    }
  }

  /** Lists the powers of x modulo x^n + lowTerms, and returns how many there are. */
  private int tabulatePowers(int lowTerms) {
    int count = 0;
    int power = 1;
    do {
      powers[count++] = (char) power;
      int shifted = power * prime;
      int overflow = shifted / order();
      power = addMultiple(shifted % order(), (prime - overflow) % prime, lowTerms);
    } while (power != 1);
    return count;
  }

  /** Computes a + factor * b digit by digit, for a factor in GF(p). */
  private int addMultiple(int a, int factor, int b) {
    if (prime == 2) {
      return a ^ (factor * b);
    }
    int result = 0;
    for (int place = 1; place < order(); place *= prime) {
      result += (a / place + factor * (b / place)) % prime * place;
    }
    return result;
  }

  @Override
  public int add(int a, int b) {
    return addMultiple(a, 1, b);
  }

  @Override
  public int negate(int a) {
    return addMultiple(0, prime - 1, a);
  }

  @Override
  public int multiply(int a, int b) {
    return a == 0 || b == 0 ? 0 : powers[logarithms[a] + logarithms[b]];
  }

  @Override
  int inverseOfNonZero(int a) {
    return powers[order() - 1 - logarithms[a]];
  }
}
