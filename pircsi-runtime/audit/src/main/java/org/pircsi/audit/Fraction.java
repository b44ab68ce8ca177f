package org.pircsi.audit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact probability, in lowest terms. Immutable. */
public final class Fraction implements Comparable<Fraction> {
  static final Fraction ZERO = of(0, 1);

  private final BigInteger numerator;
  private final BigInteger denominator;

  Fraction(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    this.numerator = numerator.divide(common);
    this.denominator = denominator.divide(common);
  }

  /**
   * {@return a fraction}
   *
   * @param numerator any integer
   * @param denominator at least 1
   */
  public static Fraction of(long numerator, long denominator) {
    if (denominator < 1) {
      throw new IllegalArgumentException("the denominator must be at least 1");
    }
    return new Fraction(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** {@return the numerator} */
  public BigInteger numerator() {
    return numerator;
  }

  /** {@return the denominator, which is positive} */
  public BigInteger denominator() {
    return denominator;
  }

  /** {@return the value, rounded} */
  public double doubleValue() {
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
        .doubleValue();
  }

  Fraction over(Fraction divisor) {
    return new Fraction(
        numerator.multiply(divisor.denominator), denominator.multiply(divisor.numerator));
  }

  @Override
  public int compareTo(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fraction that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return denominator.equals(BigInteger.ONE) ? "" + numerator : numerator + "/" + denominator;
  }
}
