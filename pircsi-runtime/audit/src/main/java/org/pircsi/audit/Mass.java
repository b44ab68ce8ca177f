package org.pircsi.audit;

import java.math.BigInteger;

/** A running sum of probabilities. It is reduced only when read, as most terms share a divisor. */
final class Mass {
  private BigInteger numerator = BigInteger.ZERO;
  private BigInteger denominator = BigInteger.ONE;

  void add(BigInteger top, BigInteger bottom) {
    if (numerator.signum() == 0) {
      numerator = top;
      denominator = bottom;
    } else if (denominator.equals(bottom)) {
      numerator = numerator.add(top);
    } else {
      BigInteger common = denominator.gcd(bottom);
      BigInteger scale = bottom.divide(common);
      numerator = numerator.multiply(scale).add(top.multiply(denominator.divide(common)));
      denominator = denominator.multiply(scale);
    }
  }

  Fraction total() {
    return new Fraction(numerator, denominator);
  }
}
