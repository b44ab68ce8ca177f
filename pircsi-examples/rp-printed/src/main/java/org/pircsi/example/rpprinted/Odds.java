package org.pircsi.example.rpprinted;

import java.math.BigInteger;
import org.pircsi.api.protocol.Randomness;

/** A probability of any size, in lowest terms, that is drawn without rounding. */
record Odds(BigInteger numerator, BigInteger denominator) {
  private static final int DIGIT_BITS = 30;

  static Odds of(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    return new Odds(numerator.divide(common), denominator.divide(common));
  }

  boolean draw(Randomness random) {
    if (denominator.bitLength() < Integer.SIZE) {
      return random.chance(numerator.intValue(), denominator.intValue());
    }
    // No fixed number of int draws can meet a denominator with a huge prime factor. So compare a
    // uniform real with the probability, digit by digit; a tie has the chance 2^-30.
    for (BigInteger rest = numerator; rest.signum() > 0; ) {
      BigInteger[] digitAndRest = rest.shiftLeft(DIGIT_BITS).divideAndRemainder(denominator);
      int drawn = random.below(1 << DIGIT_BITS);
      if (drawn != digitAndRest[0].intValue()) {
        return drawn < digitAndRest[0].intValue();
      }
      rest = digitAndRest[1];
    }
    return false;
  }
}
