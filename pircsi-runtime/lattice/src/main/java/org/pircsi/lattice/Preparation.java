package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;
import static org.pircsi.lattice.ring.Ring.ORDER;

import java.util.Arrays;
import org.pircsi.api.scheme.Rows;
import org.pircsi.lattice.ring.Batch;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.PublicPolynomials;
import org.pircsi.lattice.ring.Ring;

/**
 * The work on a group that needs no query. It is done inside the group's state, and takes 7 MiB of
 * heap at any size of database.
 *
 * <p>A scan's sum for column c is the constant term of a polynomial times the secret s, plus the
 * wanted byte. Taken as the coefficients of one polynomial, a group's sums are then the wanted row
 * plus the sum of A[g] * s(X^g) over all odd g. Key switches fold each A[g] into a neighbour until
 * only A[1], the mask, is left. They depend on a query only through the products in {@link
 * Packing}.
 */
final class Preparation {
  private final Shape shape;
  private final Rows rows;
  private final PublicPolynomials publics = new PublicPolynomials();
  private final Batch batch = new Batch();
  private final byte[][] block = new byte[DEGREE][Batch.WIDTH];

  Preparation(Shape shape, Rows rows) {
    this.shape = shape;
    this.rows = rows;
  }

  /** Writes the state of one of the rows' groups, and returns its mask. */
  byte[] prepare(int group, Digits digits) {
    for (int column = 0; column < DEGREE; column += Batch.WIDTH) {
      multiplyColumns(group * DEGREE, column, digits);
    }
    // One more transform, across columns, puts slot e of A[g] in column e of row source(e, g).
    long[] row = new long[DEGREE];
    for (int number = 0; number < DEGREE; number++) {
      digits.getRow(number, row);
      Ring.toSlots(row);
      digits.putRow(number, row);
    }

    long[] rotation = Ring.substitute(publics.slots(Wire.Key.ROTATION.number), Wire.ROTATION_BACK);
    long[] mask = foldOrbit(1, rotation, digits);
    long[] reflected = foldOrbit(Wire.Key.REFLECTION.power, rotation, digits);
    toDigit(reflected);
    long[] reflection = publics.slots(Wire.Key.REFLECTION.number);
    for (int slot = 0; slot < DEGREE; slot++) {
      reflected[slot] = Modulus.reduce(reflected[slot]);
      mask[slot] -= Modulus.multiply(reflected[slot], reflection[slot]);
    }
    digits.putReflection(reflected);

    Ring.toCoefficients(mask);
    byte[] rounded = new byte[Wire.MASK_LENGTH];
    Wire.writeRounded(mask, DEGREE, Wire.MASK_BITS, rounded, 0);
    return rounded;
  }

  /**
   * Sets some columns of the matrix to their polynomials' slots: the sum over blocks of the
   * column's bytes, as coefficients of powers of 1/X, times the block's public polynomial, over d.
   */
  private void multiplyColumns(int offset, int firstColumn, Digits digits) {
    for (int number = 0; number < shape.blocks(); number++) {
      readBlock(number, offset + firstColumn);
      long[] factor = publics.slots(Wire.FIRST_BLOCK + number);
      for (int slot = 0; slot < DEGREE; slot++) {
        factor[slot] = Modulus.multiply(factor[slot], Ring.INVERSE_DEGREE);
      }
      batch.addProducts(block, factor);
    }
    long[] entries = new long[Batch.WIDTH];
    for (int slot = 0; slot < DEGREE; slot++) {
      batch.take(slot, entries);
      digits.put(slot, firstColumn, entries);
    }
  }

  /** Reads bytes less 128. Rows past the last count as zero, since no query has values for them. */
  private void readBlock(int number, int offset) {
    int count = Math.min(DEGREE, shape.rows() - number * DEGREE);
    for (int i = 0; i < count; i++) {
      rows.row(number * DEGREE + i).get(offset, block[i]);
    }
    for (int i = 0; i < DEGREE; i++) {
      byte[] bytes = block[i];
      if (i >= count) {
        Arrays.fill(bytes, Byte.MIN_VALUE);
      }
      for (int column = 0; column < bytes.length; column++) {
        bytes[column] ^= Byte.MIN_VALUE;
      }
    }
  }

  /**
   * Folds A[last * 5^k] into A[last * 5^(k - 1)], for k from d/2 - 1 down to 1, leaving each digit
   * in its place, and takes A[last] out of the matrix.
   *
   * @param rotation the rotation key's public polynomial, rotated back
   */
  private static long[] foldOrbit(int last, long[] rotation, Digits digits) {
    long[] slots = new long[DEGREE];
    int[] sources = new int[DEGREE];
    for (int g = last * Wire.ROTATION_BACK % ORDER; ; g = g * Wire.ROTATION_BACK % ORDER) {
      addDiagonal(g, digits, sources, slots);
      if (g == last) {
        for (int slot = 0; slot < DEGREE; slot++) {
          digits.put(sources[slot], slot, 0);
        }
        return slots;
      }
      toDigit(slots);
      switchKey(slots, sources, rotation, digits);
    }
  }

  private static void addDiagonal(int g, Digits digits, int[] sources, long[] slots) {
    for (int slot = 0; slot < DEGREE; slot++) {
      sources[slot] = Ring.source(slot, g);
    }
    for (int slot = 0; slot < DEGREE; slot++) {
      slots[slot] += digits.get(sources[slot], slot);
    }
  }

  /** Keeps a digit, and replaces it by what it adds to the next polynomial. */
  private static void switchKey(long[] digit, int[] sources, long[] rotation, Digits digits) {
    for (int slot = 0; slot < DEGREE; slot++) {
      digits.put(sources[slot], slot, Modulus.split(digit[slot]));
      digit[slot] = -Modulus.multiply(digit[slot], rotation[sources[slot]]);
    }
  }

  /** Replaces the slots of a polynomial by those of its centred coefficients / 2^25, rounded. */
  private static void toDigit(long[] slots) {
    Ring.toCoefficients(slots);
    for (int i = 0; i < DEGREE; i++) {
      slots[i] = (Modulus.centre(slots[i]) + (1 << (Wire.DIGIT_BITS - 1))) >> Wire.DIGIT_BITS;
    }
    Ring.toSlots(slots);
  }
}
