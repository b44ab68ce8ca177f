package org.pircsi.lattice.ring;

import static org.pircsi.lattice.ring.Modulus.Q;

/**
 * Polynomials modulo X^d + 1 and q, as arrays of d coefficients or of d slots. The slots are the
 * values at the odd powers of a root of unity, so polynomials multiply slot by slot, and X to
 * X^power permutes the slots. Their order is this class's own, and never reaches the wire.
 */
public final class Ring {
  /** d. */
  public static final int DEGREE = 2048;

  /** The order of X, so that powers count modulo this. */
  public static final int ORDER = 2 * DEGREE;

  /** 1/d modulo q, which is 1 modulo d. */
  public static final long INVERSE_DEGREE = -(Q - 1) / DEGREE;

  /** Its d-th power is -1. */
  private static final long ROOT = 138_648_920_297_304L;

  private static final long[] TWIDDLES = new long[DEGREE];
  private static final double[] RATIOS = new double[DEGREE];
  private static final short[] REVERSED = new short[DEGREE];

  static {
    long power = 1;
    for (int i = 0; i < DEGREE; i++) {
      int reversed = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(DEGREE) + 1);
      REVERSED[i] = (short) reversed;
      TWIDDLES[reversed] = power;
      RATIOS[reversed] = Modulus.ratio(power);
      power = Modulus.centre(Modulus.multiply(power, ROOT));
    }
  }

  private Ring() {}

  /** Turns coefficients below 2^56 in size into slots, which are not reduced. */
  public static void toSlots(long[] a) {
    for (int blocks = 1, half = DEGREE / 2; half > 0; blocks *= 2, half /= 2) {
      for (int block = 0; block < blocks; block++) {
        long twiddle = TWIDDLES[blocks + block];
        double ratio = RATIOS[blocks + block];
        int start = 2 * half * block;
        for (int i = start; i < start + half; i++) {
          long product = Modulus.multiply(a[i + half], twiddle, ratio);
          a[i + half] = a[i] - product;
          a[i] += product;
        }
      }
    }
  }

  /** Turns any slots into coefficients, which are not reduced. */
  public static void toCoefficients(long[] a) {
    // Sums double at each of 11 levels, so they must start small.
    for (int i = 0; i < DEGREE; i++) {
      a[i] = Modulus.centre(Modulus.multiply(a[i], INVERSE_DEGREE));
    }
    for (int blocks = DEGREE / 2, half = 1; blocks > 0; blocks /= 2, half *= 2) {
      for (int block = 0; block < blocks; block++) {
        // The mirrored twiddle is minus the inverse of this block's.
        long twiddle = TWIDDLES[2 * blocks - 1 - block];
        double ratio = RATIOS[2 * blocks - 1 - block];
        int start = 2 * half * block;
        for (int i = start; i < start + half; i++) {
          long difference = a[i + half] - a[i];
          a[i] += a[i + half];
          a[i + half] = Modulus.multiply(difference, twiddle, ratio);
        }
      }
    }
  }

  /** Turns coefficients into reduced slots, which {@link #multiply} takes as its second factor. */
  public static long[] toFactor(long[] a) {
    toSlots(a);
    for (int i = 0; i < DEGREE; i++) {
      a[i] = Modulus.reduce(a[i]);
    }
    return a;
  }

  /** Writes the coefficients of a product of slots and reduced slots. */
  public static void multiply(long[] slots, long[] factor, long[] product) {
    for (int i = 0; i < DEGREE; i++) {
      product[i] = Modulus.multiply(slots[i], factor[i]);
    }
    toCoefficients(product);
  }

  /**
   * The factor in a step of {@link #toSlots}. Step 1 is first, and step k leads to 2k and 2k + 1.
   */
  static long twiddle(int step) {
    return TWIDDLES[step];
  }

  /** The slot of a(X) that holds what the given slot of a(X^power) does, for an odd power. */
  public static int source(int slot, int power) {
    return REVERSED[((2 * REVERSED[slot] + 1) * power & (ORDER - 1)) >> 1];
  }

  /** The slots of a(X^power), from those of a(X). */
  public static long[] substitute(long[] slots, int power) {
    long[] image = new long[DEGREE];
    for (int i = 0; i < DEGREE; i++) {
      image[i] = slots[source(i, power)];
    }
    return image;
  }
}
