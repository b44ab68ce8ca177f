package org.pircsi.wallet.support;

/**
 * A hint's members within one stripe of indices, nearly always from one cipher block. Read as eight
 * little-endian 16-bit lanes, block 0 gives the first bits of a Poisson count and then seven
 * positions. Block 1 holds the rest of the count's bits, and blocks from 2 on further positions.
 */
final class StripeSampler {
  /** The most members that a stripe can have. */
  static final int MAX_MEMBERS = PoissonCounts.LIMIT;

  private static final int LANE = Character.SIZE;
  private static final int LANES = 8;
  private static final long LANE_ONES = 0x0001_0001_0001_0001L;
  private static final long LANE_TOPS = LANE_ONES << (LANE - 1);

  private final Blocks blocks;
  private final PoissonCounts counts;
  private final int stripeSize;
  private final int[] scratch = new int[MAX_MEMBERS];

  StripeSampler(byte[] key, int sparsity) {
    // One to two members a stripe: fewer would waste cipher blocks, more would overflow them.
    stripeSize = Math.min(1 << LANE, Integer.highestOneBit(2 * sparsity));
    blocks = new Blocks(key);
    counts = new PoissonCounts(sparsity, stripeSize);
  }

  int stripeSize() {
    return stripeSize;
  }

  /** Request and encrypt here; then ask about each slot. */
  Blocks blocks() {
    return blocks;
  }

  /** Writes a slot's distinct positions plus a base, unsorted, and returns where they end. */
  int members(int slot, int base, int[] positions, int from) {
    long low = blocks.low(slot);
    long high = blocks.high(slot);
    int mask = stripeSize - 1;
    positions[from] = base + ((int) (low >>> LANE) & mask);
    positions[from + 1] = base + ((int) (low >>> (2 * LANE)) & mask);
    positions[from + 2] = base + ((int) (low >>> (3 * LANE)) & mask);
    positions[from + 3] = base + ((int) high & mask);
    positions[from + 4] = base + ((int) (high >>> LANE) & mask);
    positions[from + 5] = base + ((int) (high >>> (2 * LANE)) & mask);
    positions[from + 6] = base + ((int) (high >>> (3 * LANE)) & mask);
    int count = counts.quick((char) low);
    if (count == PoissonCounts.UNDECIDED) {
      count = counts.exact((char) low, blocks.further(slot, 1));
      addFurtherPositions(slot, base, count, positions, from);
    } else if (!hasRepeatedLane(low, high)) {
      return from + count;
    }
    return dropRepeats(positions, from, from + count);
  }

  boolean holds(int slot, int position) {
    long low = blocks.low(slot);
    long wanted = position * LANE_ONES;
    long mask = (stripeSize - 1) * LANE_ONES;
    long matches =
        zeroLanes((low & mask) ^ wanted) | zeroLanes((blocks.high(slot) & mask) ^ wanted);
    if (matches == 0 && counts.quick((char) low) != PoissonCounts.UNDECIDED) {
      return false;
    }
    for (int i = members(slot, 0, scratch, 0) - 1; i >= 0; i--) {
      if (scratch[i] == position) {
        return true;
      }
    }
    return false;
  }

  /** Compares all pairs of lanes without a loop, whose length could not be predicted. */
  private boolean hasRepeatedLane(long rawLow, long rawHigh) {
    long mask = (stripeSize - 1) * LANE_ONES;
    long low = rawLow & mask;
    long high = rawHigh & mask;
    long within =
        zeroLanes(low ^ Long.rotateLeft(low, LANE))
            | zeroLanes(low ^ Long.rotateLeft(low, 2 * LANE))
            | zeroLanes(high ^ Long.rotateLeft(high, LANE))
            | zeroLanes(high ^ Long.rotateLeft(high, 2 * LANE));
    long across =
        zeroLanes(low ^ high)
            | zeroLanes(low ^ Long.rotateLeft(high, LANE))
            | zeroLanes(low ^ Long.rotateLeft(high, 2 * LANE))
            | zeroLanes(low ^ Long.rotateLeft(high, 3 * LANE));
    return (within | across) != 0;
  }

  /** Not zero if and only if some lane is zero. */
  private static long zeroLanes(long lanes) {
    return (lanes - LANE_ONES) & ~lanes & LANE_TOPS;
  }

  private void addFurtherPositions(int slot, int base, int count, int[] positions, int from) {
    for (int done = LANES - 1, counter = 2; done < count; counter++) {
      byte[] block = blocks.further(slot, counter);
      for (int lane = 0; lane < LANES && done < count; lane++) {
        int bits = (block[2 * lane] & 0xFF) | (block[2 * lane + 1] << Byte.SIZE);
        positions[from + done++] = base + (bits & (stripeSize - 1));
      }
    }
  }

  private static int dropRepeats(int[] positions, int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      int earlier = from;
      while (earlier < end && positions[earlier] != positions[i]) {
        earlier++;
      }
      if (earlier == end) {
        positions[end++] = positions[i];
      }
    }
    return end;
  }
}
