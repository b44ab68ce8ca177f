package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;
import static org.pircsi.lattice.ring.Ring.ORDER;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.api.scheme.Rows;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.PublicPolynomials;
import org.pircsi.lattice.ring.Ring;

/**
 * The work on a group that needs no query, in 37 MiB at any size of database.
 *
 * <p>A scan's sum for column c is the constant term of a polynomial times the secret s, plus the
 * wanted byte. Taken as the coefficients of one polynomial, a group's sums are then the wanted row
 * plus the sum of A[g] * s(X^g) over all odd g. Key switches fold each A[g] into a neighbour until
 * only A[1], the mask, is left. They depend on a query only through the products in {@link
 * Packing}.
 */
final class Preparation {
  private static final int TILE = 16;

  private final Shape shape;
  private final Rows rows;
  private final PublicPolynomials publics = new PublicPolynomials();

  /** In the end, slot e of A[g], and then of its digit, is in column e of row source(e, g). */
  private final long[][] matrix = new long[DEGREE][DEGREE];

  /** One block of a group's bytes: eight adjacent columns to a word, then by row. */
  private final long[][] block = new long[DEGREE / Long.BYTES][DEGREE];

  Preparation(Shape shape, Rows rows) {
    this.shape = shape;
    this.rows = rows;
  }

  /** Writes the state of one of the rows' groups, and returns its mask. */
  byte[] prepare(int group, ByteBuffer state) {
    multiplyColumns(group);
    transpose();
    for (long[] row : matrix) {
      Ring.toSlots(row);
    }
    long[] rotation = Ring.substitute(publics.slots(Wire.Key.ROTATION.number), Wire.ROTATION_BACK);
    long[] mask = foldOrbit(1, rotation);
    long[] reflected = foldOrbit(Wire.Key.REFLECTION.power, rotation);

    toDigit(reflected);
    long[] reflection = publics.slots(Wire.Key.REFLECTION.number);
    for (int slot = 0; slot < DEGREE; slot++) {
      reflected[slot] = Modulus.reduce(reflected[slot]);
      mask[slot] -= Modulus.multiply(reflected[slot], reflection[slot]);
    }
    Packing.save(matrix, reflected, state);

    Ring.toCoefficients(mask);
    byte[] rounded = new byte[Wire.MASK_LENGTH];
    Wire.writeRounded(mask, DEGREE, Wire.MASK_BITS, rounded, 0);
    return rounded;
  }

  /** Sets row c of the matrix to the sum over blocks of column c's bytes, at 1/X, times a / d. */
  private void multiplyColumns(int group) {
    for (long[] row : matrix) {
      Arrays.fill(row, 0);
    }
    long[] column = new long[DEGREE];
    for (int number = 0; number < shape.blocks(); number++) {
      int count = readBlock(group, number);
      long[] a = publics.slots(Wire.FIRST_BLOCK + number);
      for (int slot = 0; slot < DEGREE; slot++) {
        a[slot] = Modulus.centre(Modulus.multiply(a[slot], Ring.INVERSE_DEGREE));
      }
      for (int c = 0; c < DEGREE; c++) {
        readColumn(c, count, column);
        Ring.toSlots(column);
        long[] sum = matrix[c];
        for (int slot = 0; slot < DEGREE; slot++) {
          sum[slot] = Modulus.shrink(sum[slot] + Modulus.multiply(column[slot], a[slot]));
        }
      }
    }
  }

  /** Returns how many rows the block has. */
  private int readBlock(int group, int number) {
    int count = Math.min(DEGREE, shape.rows() - number * DEGREE);
    ByteBuffer[] tile = new ByteBuffer[TILE];
    for (int first = 0; first < count; first += TILE) {
      int height = Math.min(TILE, count - first);
      for (int i = 0; i < height; i++) {
        tile[i] = rows.row(number * DEGREE + first + i);
      }
      for (int word = 0; word < block.length; word++) {
        for (int i = 0; i < height; i++) {
          block[word][first + i] = tile[i].getLong(group * DEGREE + word * Long.BYTES);
        }
      }
    }
    return count;
  }

  /** The column's centred bytes as coefficients of powers of 1/X, which is -X^(d - 1). */
  private void readColumn(int c, int count, long[] column) {
    long[] words = block[c / Long.BYTES];
    int shift = Long.SIZE - Byte.SIZE * (1 + c % Long.BYTES);
    column[0] = (words[0] >>> shift & 0xff) - 128;
    Arrays.fill(column, 1, DEGREE - count + 1, 0);
    for (int row = 1; row < count; row++) {
      column[DEGREE - row] = 128 - (words[row] >>> shift & 0xff);
    }
  }

  private void transpose() {
    for (int top = 0; top < DEGREE; top += TILE) {
      for (int left = top; left < DEGREE; left += TILE) {
        for (int i = top; i < top + TILE; i++) {
          for (int j = Math.max(left, i + 1); j < left + TILE; j++) {
            long entry = matrix[i][j];
            matrix[i][j] = matrix[j][i];
            matrix[j][i] = entry;
          }
        }
      }
    }
  }

  /**
   * Folds A[last * 5^k] into A[last * 5^(k - 1)], for k from d/2 - 1 down to 1, leaving each digit
   * in its place, and takes A[last] out of the matrix.
   *
   * @param rotation the rotation key's public polynomial, rotated back
   */
  private long[] foldOrbit(int last, long[] rotation) {
    long[] slots = new long[DEGREE];
    for (int g = last * Wire.ROTATION_BACK % ORDER; ; g = g * Wire.ROTATION_BACK % ORDER) {
      for (int slot = 0; slot < DEGREE; slot++) {
        long[] row = matrix[Ring.source(slot, g)];
        slots[slot] += row[slot];
        row[slot] = 0;
      }
      if (g == last) {
        return slots;
      }
      toDigit(slots);
      for (int slot = 0; slot < DEGREE; slot++) {
        int source = Ring.source(slot, g);
        matrix[source][slot] = slots[slot];
        slots[slot] = -Modulus.multiply(slots[slot], rotation[source]);
      }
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
