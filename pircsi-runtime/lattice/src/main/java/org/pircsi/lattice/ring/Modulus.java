package org.pircsi.lattice.ring;

/**
 * Arithmetic modulo q. Any {@code long} stands for its residue, so that sums need no reduction.
 * Nothing here branches on a value or divides by one, since values may be secret.
 */
public final class Modulus {
  /** The larger factor of q. Both are primes that are 1 modulo 4096, and under 2^25. */
  public static final int P1 = 33_550_337;

  /** The smaller factor of q. */
  public static final int P2 = 33_538_049;

  /** The modulus. */
  public static final long Q = (long) P1 * P2;

  /** The bits in a residue. */
  public static final int BITS = 50;

  private static final double RECIPROCAL = 1.0 / Q;

  private Modulus() {}

  /**
   * The product of any value and a residue. A quotient in floating point is off by a little, and
   * the wrapping arithmetic is exact, so the result is congruent, and below q + |a| * 2/3 in size.
   */
  public static long multiply(long a, long residue) {
    return multiply(a, residue, ratio(residue));
  }

  /** The same, for a factor whose {@link #ratio} is known. */
  static long multiply(long a, long residue, double ratio) {
    return a * residue - (long) ((double) a * ratio) * Q;
  }

  static double ratio(long residue) {
    return (double) residue * RECIPROCAL;
  }

  /** A congruent value below 2^53 in size, and below 2^51 for one that was below 2^60. */
  public static long shrink(long a) {
    return a - (a >> BITS) * Q;
  }

  /** The residue from 0 to q, exclusive. */
  public static long reduce(long a) {
    // The quotient is truncated and may be off by one, which leaves between -2q and 2q.
    long r = multiply(a, 1, RECIPROCAL);
    r += (r >> 63) & (2 * Q);
    r -= Q;
    return r + ((r >> 63) & Q);
  }

  /** The residue between -q/2 and q/2. */
  public static long centre(long a) {
    return reduce(a + Q / 2) - Q / 2;
  }

  /** The nearest integer to a * 2^bits / q, modulo 2^bits, for up to 32 bits. */
  public static long round(long a, int bits) {
    long residue = reduce(a);
    long floor = (long) (ratio(residue) * (double) (1L << bits));
    long rest = (residue << bits) - floor * Q;
    return (floor + ((Q / 2 - rest) >>> 63)) & ((1L << bits) - 1);
  }

  /** The nearest integer to value * q / 2^bits, halves going up, for up to 32 bits. */
  public static long lift(long value, int bits) {
    long low = Q & ((1L << bits) - 1);
    return value * (Q >>> bits) + ((value * low + (1L << (bits - 1))) >>> bits);
  }
}
