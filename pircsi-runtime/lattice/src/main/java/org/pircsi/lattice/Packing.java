package org.pircsi.lattice;

import static org.pircsi.lattice.kernel.Kernel.TILE;
import static org.pircsi.lattice.ring.Ring.DEGREE;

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
 * one matrix times the key. Both are held modulo each factor of q, whose products add up in a long
 * with no reduction.
 */
final class Packing {
  private final Kernel kernel;
  private final long[][] rotationKeys;
  private final long[][] reflectionKeys;

  Packing(Kernel kernel, List<byte[]> queries) {
    this.kernel = kernel;
    rotationKeys = new long[queries.size()][];
    reflectionKeys = new long[queries.size()][];
    for (int i = 0; i < queries.size(); i++) {
      long[] key = Ring.substitute(slots(queries.get(i), Wire.Key.ROTATION), Wire.ROTATION_BACK);
      for (int slot = 0; slot < DEGREE; slot++) {
        key[slot] = Modulus.split(key[slot]);
      }
      rotationKeys[i] = key;
      reflectionKeys[i] = slots(queries.get(i), Wire.Key.REFLECTION);
    }
  }

  /** For each query, the coefficients to take from a group's sums. */
  long[][] corrections(Digits digits) {
    long[][] corrections = new long[rotationKeys.length][DEGREE];
    for (int first = 0; first < DEGREE; first += TILE) {
      long[][] products = kernel.multiply(digits.tile(first), rotationKeys);
      for (int i = 0; i < corrections.length; i++) {
        join(products[2 * i], products[2 * i + 1], corrections[i], first);
      }
    }
    long[] reflection = digits.reflection();
    for (int i = 0; i < corrections.length; i++) {
      for (int slot = 0; slot < DEGREE; slot++) {
        corrections[i][slot] += Modulus.multiply(reflectionKeys[i][slot], reflection[slot]);
      }
      Ring.toCoefficients(corrections[i]);
    }
    return corrections;
  }

  private static void join(long[] lows, long[] highs, long[] slots, int first) {
    for (int i = 0; i < TILE; i++) {
      slots[first + i] = Modulus.join(lows[i], highs[i]);
    }
  }

  /** Any 50 bits stand for their residue, so no query is malformed. */
  private static long[] slots(byte[] query, Wire.Key key) {
    long[] slots = Bits.read(query, key.number * Wire.KEY_LENGTH, DEGREE, Modulus.BITS);
    Ring.toSlots(slots);
    return slots;
  }
}
