package org.pircsi.wallet.support;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns 144 uniform bits into a Poisson count, by integer thresholds. The mean is stripe * ln(d /
 * (d-1)): that many uniform positions miss each index independently, with probability 1 - 1/d.
 * Rounding moves the distribution by less than 2^-137 in total variation.
 */
final class PoissonCounts {
  /** From {@link #quick}: the first 16 bits do not give a small count on their own. */
  static final int UNDECIDED = -1;

  /** The most that {@link #quick} returns. */
  static final int QUICK_LIMIT = 7;

  /** The most that {@link #exact} returns. */
  static final int LIMIT = 64;

  private static final int TAIL_BITS = 128;
  private static final int DRAW_BITS = Character.SIZE + TAIL_BITS;
  private static final int PRECISION = 256;

  /** Threshold c is P(count <= c), scaled to the draw. */
  private final List<BigInteger> thresholds = new ArrayList<>();

  private final byte[] byFirstBits = new byte[1 << Character.SIZE];

  PoissonCounts(int sparsity, int stripeSize) {
    BigInteger d = BigInteger.valueOf(sparsity);
    BigInteger mean = logRatio(d).multiply(BigInteger.valueOf(stripeSize));
    BigInteger mass = d.subtract(ONE).shiftLeft(PRECISION).divide(d);
    for (int power = 1; power < stripeSize; power *= 2) {
      mass = mass.multiply(mass).shiftRight(PRECISION);
    }
    BigInteger cumulative = ZERO;
    for (int count = 0; count < LIMIT; count++) {
      cumulative = cumulative.add(mass);
      thresholds.add(cumulative.shiftRight(PRECISION - DRAW_BITS));
      mass = mass.multiply(mean).shiftRight(PRECISION).divide(BigInteger.valueOf(count + 1L));
    }

    Arrays.fill(byFirstBits, (byte) UNDECIDED);
    for (int count = 0, from = 0; count <= QUICK_LIMIT; count++) {
      int boundary = thresholds.get(count).shiftRight(TAIL_BITS).intValueExact();
      Arrays.fill(byFirstBits, Math.min(from, boundary), boundary, (byte) count);
      from = boundary + 1;
    }
  }

  /** ln(d / (d-1)) in fixed point, as the sum of 1 / (k d^k). */
  private static BigInteger logRatio(BigInteger d) {
    BigInteger sum = ZERO;
    BigInteger power = ONE.shiftLeft(PRECISION).divide(d);
    for (long k = 1; power.signum() > 0; k++) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = power.divide(d);
    }
    return sum;
  }

  int quick(int firstBits) {
    return byFirstBits[firstBits];
  }

  /** The number of thresholds at or below the draw, whose low 128 bits are big-endian bytes. */
  int exact(int firstBits, byte[] tail) {
    BigInteger draw =
        BigInteger.valueOf(firstBits).shiftLeft(TAIL_BITS).or(new BigInteger(1, tail));
    int count = 0;
    while (count < LIMIT && thresholds.get(count).compareTo(draw) <= 0) {
      count++;
    }
    return count;
  }
}
