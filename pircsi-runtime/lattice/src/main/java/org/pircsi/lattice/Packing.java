package org.pircsi.lattice;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.pircsi.lattice.ring.Modulus.P1;
import static org.pircsi.lattice.ring.Modulus.P2;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.Ring;

/**
 * The half of the key switches that needs a query: the sum of each digit that {@link Preparation}
 * kept, times an image of a key. Taking it from a group's sums leaves one ciphertext under s.
 *
 * <p>In slots, an image of the rotation key is a permutation of that key, so its 2,046 products are
 * one matrix times the key. A group's state is that matrix, and then the reflection's digit. The
 * matrix holds each entry modulo both factors of q, whose products add up with no reduction.
 */
final class Packing {
  private static final int MATRIX_LENGTH = DEGREE * DEGREE * Long.BYTES;

  static final int STATE_LENGTH = MATRIX_LENGTH + DEGREE * Long.BYTES;

  private static final long P1_INVERSE_MODULO_P2 = 22_355_970;

  private final Kernel kernel;
  private final long[][] rotationKeys;
  private final long[][] reflectionKeys;

  Packing(Kernel kernel, List<byte[]> queries) {
    this.kernel = kernel;
    rotationKeys = new long[queries.size()][];
    reflectionKeys = new long[queries.size()][];
    for (int i = 0; i < queries.size(); i++) {
      long[] rotation = slots(queries.get(i), Wire.Key.ROTATION);
      rotationKeys[i] = split(Ring.substitute(rotation, Wire.ROTATION_BACK));
      reflectionKeys[i] = slots(queries.get(i), Wire.Key.REFLECTION);
    }
  }

  /** Writes a group's state, and spoils the matrix. */
  static void save(long[][] matrix, long[] reflectionDigit, ByteBuffer state) {
    LongBuffer words = state.order(LITTLE_ENDIAN).asLongBuffer();
    for (long[] row : matrix) {
      words.put(split(row));
    }
    words.put(reflectionDigit);
  }

  /** For each query, the coefficients to take from a group's sums. */
  long[][] corrections(ByteBuffer state) {
    long[] digit = new long[DEGREE];
    state.order(LITTLE_ENDIAN).asLongBuffer().get(MATRIX_LENGTH / Long.BYTES, digit);
    long[][] products = kernel.multiply(state.slice(0, MATRIX_LENGTH), rotationKeys);
    long[][] corrections = new long[rotationKeys.length][DEGREE];
    for (int i = 0; i < corrections.length; i++) {
      for (int slot = 0; slot < DEGREE; slot++) {
        corrections[i][slot] =
            join(products[2 * i][slot], products[2 * i + 1][slot])
                + Modulus.multiply(reflectionKeys[i][slot], digit[slot]);
      }
      Ring.toCoefficients(corrections[i]);
    }
    return corrections;
  }

  /** Any 50 bits stand for their residue, so no query is malformed. */
  private static long[] slots(byte[] query, Wire.Key key) {
    long[] slots = Bits.read(query, key.number * Wire.KEY_LENGTH, DEGREE, Modulus.BITS);
    Ring.toSlots(slots);
    return slots;
  }

  /** Replaces each value by its residues modulo the factors of q, in the halves of a word. */
  private static long[] split(long[] values) {
    for (int i = 0; i < values.length; i++) {
      long residue = Modulus.reduce(values[i]);
      values[i] = residue % P1 | residue % P2 << Integer.SIZE;
    }
    return values;
  }

  /** A value with the given residues modulo the factors of q, neither of which is negative. */
  private static long join(long first, long second) {
    long low = first % P1;
    return low + (second - low) % P2 * P1_INVERSE_MODULO_P2 % P2 * P1;
  }
}
