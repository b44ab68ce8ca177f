package org.pircsi.store.pack;

import java.io.IOException;
import java.util.OptionalInt;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.Shape;

/**
 * Chooses a fingerprint layout's dimensions. Slack in the records keeps entries near their homes
 * and makes room for updates; it gives way to a size of 9 bytes a key.
 */
final class FingerprintPlanner implements Fingerprints.Sink {
  /** Some 75 entries, so that two records hold any key, and a wallet's hints stay small. */
  private static final int RECORD_LENGTH = 512;

  private static final double LIGHTEST_LOAD = 0.8;
  private static final double HEAVIEST_LOAD = 0.93;
  private static final double BYTES_PER_KEY = 8.9;

  /** The file's header and catalog. */
  private static final int FIXED_BYTES = 4400;

  /** Lets a small set grow for a while in its first layout. */
  private static final int LEAST_BYTES = 1 << 12;

  /** Lets change lists bring a set to 16 times its size, or to a million keys. */
  private static final int SPARE_BITS = 4;

  private static final int LEAST_BITS = 52;

  private final int bits;
  private final Sizes gaps = new Sizes();
  private final Sizes counts = new Sizes();
  private long previous;
  private long entries;
  private long longEntries;

  private FingerprintPlanner(int bits) {
    this.bits = bits;
  }

  /** The length of fingerprint for a new set. */
  static int bitsFor(long keys) {
    int needed = FingerprintCoding.SAFETY_BITS + Sizes.width(Math.max(0, keys - 1));
    if (needed > Long.SIZE) {
      throw PircsiException.invalid(
          "the input has %d keys, and fingerprints serve at most %d; split it",
          keys, 1L << (Long.SIZE - FingerprintCoding.SAFETY_BITS));
    }
    return Math.max(LEAST_BITS, Math.min(Long.SIZE, needed + SPARE_BITS));
  }

  /** Places entries in the best dimensions for them alone. */
  static FingerprintPlacer fresh(Fingerprints entries, boolean counted, OptionalInt chosenLength)
      throws IOException {
    FingerprintPlanner planner = new FingerprintPlanner(entries.bits());
    entries.read(planner, false);
    FingerprintPlacer fit = planner.choose(counted, chosenLength.orElse(RECORD_LENGTH));
    if (!fit.survey(entries).withinLimits()) {
      throw PircsiException.invalid(
          "the keys do not fit in records of %d bytes; choose a larger --record-size",
          fit.recordLength());
    }
    return fit;
  }

  @Override
  public void accept(FingerprintEntry entry) {
    long fingerprint = entry.high >>> (Long.SIZE - bits);
    gaps.add(fingerprint - previous);
    previous = fingerprint;
    if (entry.extent != FingerprintEntry.Extent.REMOVED) {
      counts.add(entry.count);
    }
    entries++;
    longEntries += entry.extent == FingerprintEntry.Extent.SHORT ? 0 : 1;
  }

  private FingerprintPlacer choose(boolean counted, int recordLength) {
    int gapOrder = entries == 0 ? bits - Byte.SIZE : gaps.bestOrder(bits - 1);
    int countOrder = counted ? counts.bestOrder(FingerprintCoding.MAX_COUNT_ORDER) : 0;
    double entryBits =
        gaps.length(gapOrder)
            + (counted ? counts.length(countOrder) : 0)
            + entries
            + longEntries * (2.0 * Long.SIZE - bits + 1);
    // A record's first fingerprint is a gap from 0, and half an entry is left over at its end.
    double lost = 2.0 * (bits - gapOrder) + entryBits / Math.max(1, entries) / 2;
    double full =
        entryBits / ((double) Byte.SIZE * (recordLength - FingerprintCoding.FRAMING) - lost);
    double allowed = (BYTES_PER_KEY * entries - FIXED_BYTES) / recordLength;
    double homes = Math.max(full / HEAVIEST_LOAD, Math.min(full / LIGHTEST_LOAD, allowed));
    int least = Math.max(1, LEAST_BYTES / recordLength);
    return new FingerprintPlacer(
        new FingerprintCoding(bits, gapOrder, countOrder),
        recordLength,
        (int) Math.max(least, Math.min(Shape.MAX_RECORD_COUNT, Math.ceil(homes))));
  }

  /** How many numbers there are of each size: by width, and by the next three bits. */
  private static final class Sizes {
    private static final int KEPT_BITS = 4;

    private final long[] numbers = new long[Long.SIZE << KEPT_BITS];

    static int width(long value) {
      return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    void add(long value) {
      int dropped = Math.max(0, width(value) - KEPT_BITS);
      numbers[(dropped << KEPT_BITS) | (int) (value >>> dropped)]++;
    }

    /** About the bits that all numbers take in a code of some order. */
    long length(int order) {
      long length = 0;
      for (int size = 0; size < numbers.length; size++) {
        long value = (long) (size & ((1 << KEPT_BITS) - 1)) << (size >>> KEPT_BITS);
        length += numbers[size] * FingerprintCoding.codeLength(value, order);
      }
      return length;
    }

    int bestOrder(int most) {
      int best = 1;
      for (int order = 2; order <= most; order++) {
        best = length(order) < length(best) ? order : best;
      }
      return best;
    }
  }
}
