package org.pircsi.lattice.ring;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.util.Arrays;

/**
 * Sums of products of small polynomials and public ones, for many polynomials side by side.
 *
 * <p>All of them take the same steps, so each step is a loop that the compiler turns into vector
 * code, five times as fast as {@link Ring}. It works modulo each factor of q, in doubles, which
 * hold every value here exactly: none reaches 2^28, and factors stay within 2^24.
 */
public final class Batch {
  /** The polynomials side by side. */
  public static final int WIDTH = 128;

  private static final int[] PRIMES = {Modulus.P1, Modulus.P2};

  /** Adding this and taking it away again rounds to an integer. */
  private static final double ROUNDER = 0x1.8p52;

  private final double[][] work = new double[DEGREE][WIDTH];
  private final double[][][] sums = new double[PRIMES.length][DEGREE][WIDTH];

  /**
   * Adds a product to each sum.
   *
   * @param coefficients for each power of 1/X, that coefficient of each small polynomial
   * @param factor the slots of the public polynomial
   */
  public void addProducts(byte[][] coefficients, long[] factor) {
    for (int which = 0; which < PRIMES.length; which++) {
      // X^d is -1, so X^-r is -X^(d - r).
      for (int power = 0; power < DEGREE; power++) {
        widen(coefficients[power], power == 0 ? 1 : -1, work[-power & (DEGREE - 1)]);
      }
      transform(1, 0, DEGREE, factor, which);
    }
  }

  /** Writes one slot of each sum, and starts that slot again from zero. */
  public void take(int slot, long[] target) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] = Modulus.join((long) sums[0][slot][i], (long) sums[1][slot][i]);
    }
    Arrays.fill(sums[0][slot], 0);
    Arrays.fill(sums[1][slot], 0);
  }

  /** The steps of {@link Ring#toSlots}, depth first, so that most of them stay in the cache. */
  private void transform(int node, int first, int count, long[] factor, int which) {
    int prime = PRIMES[which];
    if (count == 1) {
      accumulate(sums[which][first], work[first], centre(factor[first], prime), prime);
      return;
    }
    int half = count / 2;
    double twiddle = centre(Ring.twiddle(node), prime);
    for (int i = first; i < first + half; i++) {
      butterfly(work[i], work[i + half], twiddle, prime);
    }
    transform(2 * node, first, half, factor, which);
    transform(2 * node + 1, first + half, half, factor, which);
  }

  private static void widen(byte[] bytes, int sign, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = sign * bytes[i];
    }
  }

  private static void butterfly(double[] x, double[] y, double twiddle, double prime) {
    double ratio = twiddle / prime;
    for (int i = 0; i < x.length; i++) {
      double product = y[i] * twiddle - (y[i] * ratio + ROUNDER - ROUNDER) * prime;
      double other = x[i];
      x[i] = other + product;
      y[i] = other - product;
    }
  }

  private static void accumulate(double[] sum, double[] x, double factor, double prime) {
    double ratio = factor / prime;
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i] * factor - (x[i] * ratio + ROUNDER - ROUNDER) * prime;
    }
  }

  private static int centre(long value, int prime) {
    return Math.floorMod(value + prime / 2, prime) - prime / 2;
  }
}
