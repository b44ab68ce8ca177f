package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.security.SecureRandom;
import java.util.Arrays;
import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Gaussian;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.Ring;

/**
 * One query, and the secret that opens its answer. Two queries under one secret would give both
 * rows away, so the constructor draws the secret and makes the only query that it ever will.
 */
final class Secret implements AutoCloseable {
  /** The step between one byte and the next. */
  static final long DELTA = Modulus.Q / 256;

  private final long[] slots = new long[DEGREE];
  private final long[] scratch = new long[DEGREE];
  private final byte[] query;

  /**
   * Encrypts the choice of a row.
   *
   * @param publics the slots of the public polynomials, by number
   */
  Secret(Shape shape, long[][] publics, int row, SecureRandom random) {
    query = new byte[shape.queryLength()];
    boolean made = false;
    try {
      Gaussian.add(random, slots, DEGREE);
      Ring.toSlots(slots);
      for (Wire.Key key : Wire.Key.values()) {
        writeKey(key, publics[key.number], random);
      }
      for (int block = 0; block < shape.blocks(); block++) {
        writeSelection(shape, block, publics[Wire.FIRST_BLOCK + block], row, random);
      }
      made = true;
    } finally {
      if (!made) {
        close();
      }
    }
  }

  byte[] query() {
    return query;
  }

  /** Writes the 2,048 bytes that one group holds in the chosen row. */
  void decrypt(int group, byte[] preamble, byte[] answer, byte[] target, int offset) {
    long[] noisy = open(group, preamble, answer);
    for (int i = 0; i < DEGREE; i++) {
      target[offset + i] = (byte) (Modulus.round(noisy[i], Byte.SIZE) + 128);
    }
  }

  /** Body - mask * s: for each column, its byte less 128, times delta, plus noise. */
  long[] open(int group, byte[] preamble, byte[] answer) {
    long[] mask = Wire.readRounded(preamble, group * Wire.MASK_LENGTH, Wire.MASK_BITS);
    long[] body = Wire.readRounded(answer, group * Wire.BODY_LENGTH, Wire.BODY_BITS);
    Ring.multiply(slots, Ring.toFactor(mask), scratch);
    for (int i = 0; i < DEGREE; i++) {
      scratch[i] = body[i] - scratch[i];
    }
    return scratch;
  }

  /** Wipes the secret and all that was computed from it, apart from the query. */
  @Override
  public void close() {
    Arrays.fill(slots, 0);
    Arrays.fill(scratch, 0);
  }

  /** w * s + 2^25 * s(X^power) + e. */
  private void writeKey(Wire.Key key, long[] w, SecureRandom random) {
    for (int i = 0; i < DEGREE; i++) {
      long image = slots[Ring.source(i, key.power)];
      scratch[i] = Modulus.multiply(slots[i], w[i]) + Modulus.multiply(image, 1 << Wire.DIGIT_BITS);
    }
    Ring.toCoefficients(scratch);
    Gaussian.add(random, scratch, DEGREE);
    for (int i = 0; i < DEGREE; i++) {
      scratch[i] = Modulus.reduce(scratch[i]);
    }
    Bits.write(scratch, DEGREE, Modulus.BITS, query, key.number * Wire.KEY_LENGTH);
  }

  /** a * s + e, and delta more at the chosen row. */
  private void writeSelection(Shape shape, int block, long[] a, int row, SecureRandom random) {
    int first = block * DEGREE;
    int count = Math.min(DEGREE, shape.rows() - first);
    Ring.multiply(slots, a, scratch);
    Gaussian.add(random, scratch, count);
    for (int i = 0; i < count; i++) {
      // All ones at the chosen row alone, found without a branch or an address that tells which.
      long chosen = (((first + i) ^ row) - 1L) >> 63;
      scratch[i] += chosen & DELTA;
    }
    int bits = shape.selectionBits();
    Wire.writeRounded(
        scratch, count, bits, query, Wire.SELECTION_OFFSET + Bits.length(first, bits));
  }
}
