package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.Ring;

/** The constants that client and server share, and the rounded form in which polynomials travel. */
final class Wire {
  /** A key switch drops this many low bits of what it switches. */
  static final int DIGIT_BITS = 25;

  static final int MASK_BITS = 20;
  static final int BODY_BITS = 12;

  static final int KEY_LENGTH = DEGREE * Modulus.BITS / 8;
  static final int MASK_LENGTH = DEGREE * MASK_BITS / 8;
  static final int BODY_LENGTH = DEGREE * BODY_BITS / 8;

  /** The selection follows the keys in a query. */
  static final int SELECTION_OFFSET = 2 * KEY_LENGTH;

  /** The number of the public polynomial for the first block of rows, after those of the keys. */
  static final int FIRST_BLOCK = 2;

  /** A query's two keys, each of which encrypts an image s(X^power) of the secret s. */
  enum Key {
    ROTATION(0, 5),
    REFLECTION(1, Ring.ORDER - 1);

    /** Its place in a query, and the number of its public polynomial. */
    final int number;

    final int power;

    Key(int number, int power) {
      this.number = number;
      this.power = power;
    }
  }

  /** The power that undoes a rotation: 5 times this is 1 modulo the order of X. */
  static final int ROTATION_BACK = 3277;

  private Wire() {}

  /** Rounds the first coefficients of an array in place, and writes them. */
  static void writeRounded(long[] coefficients, int count, int bits, byte[] target, int offset) {
    for (int i = 0; i < count; i++) {
      coefficients[i] = Modulus.round(coefficients[i], bits);
    }
    Bits.write(coefficients, count, bits, target, offset);
  }

  /** Reads a rounded polynomial, scaled back to q. */
  static long[] readRounded(byte[] source, int offset, int bits) {
    long[] coefficients = Bits.read(source, offset, DEGREE, bits);
    for (int i = 0; i < DEGREE; i++) {
      coefficients[i] = Modulus.lift(coefficients[i], bits);
    }
    return coefficients;
  }
}
