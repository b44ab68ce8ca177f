package org.pircsi.wallet.support;

import java.util.Arrays;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;

/**
 * Supports over GF(256) that hold every index. A stripe is 16 indices, and an index's coefficient
 * is its byte in the first of the stripe's blocks where that byte is not zero.
 */
public final class DenseSupports implements Supports {
  private final Field field = Field.of(256);
  private final Blocks blocks;

  public DenseSupports(byte[] key) {
    blocks = new Blocks(key);
  }

  @Override
  public int firstHolding(int index, HintPool pool, int limit) {
    return 0;
  }

  @Override
  public Combination expand(Hint hint, int recordCount) {
    int[] support = new int[recordCount];
    Arrays.setAll(support, index -> index);
    return Combination.of(field, support, coefficients(hint, support));
  }

  @Override
  public boolean drawMembership(Randomness random) {
    return true;
  }

  /** A hint's coefficients of some ascending indices. */
  int[] coefficients(Hint hint, int[] indices) {
    int[] coefficients = new int[indices.length];
    for (int from = 0, to = 0; from < indices.length; from = to) {
      int firstStripe = indices[from] / Blocks.LENGTH;
      while (to < indices.length && indices[to] / Blocks.LENGTH - firstStripe < Blocks.CAPACITY) {
        to++;
      }
      int slots = indices[to - 1] / Blocks.LENGTH - firstStripe + 1;
      for (int slot = 0; slot < slots; slot++) {
        blocks.request(slot, hint.number(), firstStripe + slot);
      }
      blocks.encrypt(slots);
      for (int i = from; i < to; i++) {
        coefficients[i] =
            nonZero(indices[i] / Blocks.LENGTH - firstStripe, indices[i] % Blocks.LENGTH);
      }
    }
    return coefficients;
  }

  private int nonZero(int slot, int position) {
    int coefficient = blocks.byteAt(slot, position);
    for (int counter = 1; coefficient == 0; counter++) {
      coefficient = blocks.further(slot, counter)[position] & 0xFF;
    }
    return coefficient;
  }
}
