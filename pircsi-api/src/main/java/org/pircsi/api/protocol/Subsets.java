package org.pircsi.api.protocol;

import java.util.Arrays;
import java.util.BitSet;
import org.pircsi.api.error.PircsiException;

/**
 * Floyd's sampling: for each top from bound - size upwards, take a uniform value up to top, or top
 * itself if that value is taken. The two containers below give the same set for the same draws.
 */
final class Subsets {
  /** A bit set costs no more than the result does when one value in this many is taken. */
  private static final int DENSE = 64;

  private static final int EMPTY = Integer.MAX_VALUE;

  private Subsets() {}

  static int[] draw(Randomness random, int bound, int size) {
    if (size < 0 || size > bound) {
      throw PircsiException.invalid("a subset of %d values cannot have %d", bound, size);
    }
    if (size == 0) {
      return new int[0];
    }
    return bound / size < DENSE ? inBits(random, bound, size) : inOrderedTable(random, bound, size);
  }

  private static int[] inBits(Randomness random, int bound, int size) {
    BitSet taken = new BitSet(bound);
    if (size == bound) {
      taken.set(0, bound);
    } else {
      for (int top = bound - size; top < bound; top++) {
        int value = random.below(top + 1);
        taken.set(taken.get(value) ? top : value);
      }
    }
    int[] values = new int[size];
    for (int i = 0, value = -1; i < size; i++) {
      value = taken.nextSetBit(value + 1);
      values[i] = value;
    }
    return values;
  }

  /** Uniform values are their own hash, so a table kept in order needs no sorting afterwards. */
  private static int[] inOrderedTable(Randomness random, int bound, int size) {
    long scale = ((4L * size) << Integer.SIZE) / bound;
    int[] table = new int[5 * size];
    Arrays.fill(table, EMPTY);
    for (int top = bound - size; top < bound; top++) {
      if (!insert(table, scale, random.below(top + 1))) {
        insert(table, scale, top);
      }
    }
    int[] values = new int[size];
    for (int slot = 0, count = 0; count < size; slot++) {
      values[count] = table[slot];
      // One more unless the slot is empty, with no branch to mispredict.
      count += (table[slot] - EMPTY) >>> (Integer.SIZE - 1);
    }
    return values;
  }

  private static boolean insert(int[] table, long scale, int value) {
    int slot = (int) ((value * scale) >>> Integer.SIZE);
    while (table[slot] < value) {
      slot++;
    }
    if (table[slot] == value) {
      return false;
    }
    for (int moving = value; moving != EMPTY; slot++) {
      int displaced = table[slot];
      table[slot] = moving;
      moving = displaced;
    }
    return true;
  }
}
