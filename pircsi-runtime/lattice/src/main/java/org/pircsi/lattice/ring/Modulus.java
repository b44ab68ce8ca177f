package org.pircsi.lattice.ring;

/**
 * Arithmetic modulo q. Any {@code long} stands for its residue, so that sums need no reduction.
 * Values may be secret, so only the methods for public ones divide, and none branches.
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

  private static final long P1_INVERSE_MODULO_P2 = 22_355_970;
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
    return a * residue - ((long) ((double) a * ratio)) * Q;
  }

  static double ratio(long residue) {
    return (double) residue * RECIPROCAL;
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

  /** A public value's residues modulo the factors of q: P1 in the low half, P2 in the high. */
  public static long split(long a) {
    long residue = reduce(a);
    return (residue % P1) | ((residue % P2) << Integer.SIZE);
  }

  /** A value below q in size that is congruent to two public values, modulo P1 and P2. */
  public static long join(long first, long second) {
    long low = first % P1;
    return low + (second - low) % P2 * P1_INVERSE_MODULO_P2 % P2 * P1;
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
