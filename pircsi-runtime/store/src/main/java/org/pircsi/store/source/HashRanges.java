package org.pircsi.store.source;

import java.util.Locale;

/**
 * Finds what a broken download left out. Hashes are spread evenly, so a stretch without any, where
 * their number elsewhere promises dozens, is missing and not empty by chance.
 */
final class HashRanges {
  private static final int RANGES = 1 << (4 * HashList.PREFIX_DIGITS);
  private static final int PLACES = 1 << Character.SIZE;

  /** The chance of e^-32, even over a million ranges, gives no false alarm. */
  private static final double IMPLAUSIBLE = 32;

  private final int[] counts = new int[RANGES];

  /** For each range, the 16 bits after the prefix of its highest hash. */
  private final char[] highest = new char[RANGES];

  private long total;

  void add(byte[] hash) {
    int range = (hash[0] & 0xFF) << 12 | (hash[1] & 0xFF) << 4 | (hash[2] & 0xFF) >> 4;
    int place = (hash[2] & 0xF) << 12 | (hash[3] & 0xFF) << 4 | (hash[4] & 0xFF) >> 4;
    counts[range]++;
    highest[range] = (char) Math.max(highest[range], place);
    total++;
  }

  /** Takes whether the hashes came as range files, of which each should be there. */
  void report(boolean rangeFiles, SourceListener listener) {
    Gaps missing = new Gaps();
    Gaps cut = new Gaps();
    int emptyRun = 0;
    for (int range = 0; range <= RANGES; range++) {
      if (range < RANGES && counts[range] == 0) {
        emptyRun++;
        continue;
      }
      if (rangeFiles || implausible(total, 1 - (double) emptyRun / RANGES)) {
        missing.add(range - emptyRun, emptyRun);
      }
      emptyRun = 0;
      if (range < RANGES && implausible(counts[range], (highest[range] + 1.0) / PLACES)) {
        cut.add(range, 1);
      }
    }
    missing.report("missing", listener);
    cut.report("cut short", listener);
  }

  /** Whether so many random hashes would not all fall in such a share of the space. */
  private static boolean implausible(long hashes, double share) {
    return -Math.log(share) * hashes > IMPLAUSIBLE;
  }

  private static final class Gaps {
    private int count;
    private int first;

    void add(int range, int length) {
      first = count == 0 ? range : first;
      count += length;
    }

    void report(String how, SourceListener listener) {
      if (count > 0) {
        listener.note(
            String.format(
                Locale.ROOT,
                "%,d of the %,d ranges %s %s (first %05X), so passwords there will read as"
                    + " absent; download them again, unless this is meant to be a sample",
                count,
                RANGES,
                count == 1 ? "is" : "are",
                how,
                first));
      }
    }
  }
}
