package org.pircsi.store.pack;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Shape;

/**
 * Chooses a keyed layout's dimensions. Slack in the stream keeps entries near their homes and makes
 * room for updates; it is bounded by a size of 1.5 times the input plus 16 bytes a key.
 */
final class KeyedPlanner {
  private static final double LIGHTEST_LOAD = 0.6;
  private static final double HEAVIEST_LOAD = 0.85;

  /** Leaves part of the size bound to the header, and to entries that run past the span. */
  private static final double SHARE_OF_BOUND = 0.95;

  /** Lets a small database grow for a while in its first layout. */
  private static final int LEAST_SPAN = 1 << 12;

  /** Lets updates lengthen the reach a little before T must grow. */
  private static final double REACH_MARGIN = 1.15;

  private static final int SHORTEST_RECORD = 64;
  private static final int LONGEST_RECORD = 1 << 20;
  private static final int MOST_WIDENINGS = 3;

  // A kept layout spares every wallet a sync, so it may cost this much more than a new one.
  private static final int TOLERATED_RECORDS = 32;
  private static final int TOLERATED_BYTES = 1 << 11;
  private static final int TOLERATED_FACTOR = 4;

  private final SortedEntries entries;
  private final OptionalInt chosenLength;

  KeyedPlanner(SortedEntries entries, OptionalInt chosenLength) {
    this.entries = entries;
    this.chosenLength = chosenLength;
  }

  /** The best dimensions for the entries alone. */
  Fit fresh() throws IOException {
    int length = chosenLength.orElse(LONGEST_RECORD);
    if (chosenLength.isEmpty()) {
      // The span depends a little on the record's length, and that on the reach over the span.
      length = lengthFor(Fit.of(entries, length, spanFor(length)).reach());
    }
    Fit fit = fitted(length, spanFor(length));
    for (int i = 0; i < MOST_WIDENINGS && fit.bytesPerKey() > KeyedLayout.MAX_BYTES_PER_KEY; i++) {
      fit = fitted(length, 2 * fit.span());
    }
    if (!fit.withinLimits()) {
      throw tooLarge(fit);
    }
    return fit;
  }

  /** The entries in an old layout's dimensions, unless lookups there would cost far too much. */
  Optional<Fit> within(KeyedLayout old) throws IOException {
    Fit kept = Fit.of(entries, old.shape().recordLength(), old.span());
    if (!kept.withinLimits()) {
      return Optional.empty();
    }
    if (kept.recordsPerKey() <= old.recordsPerKey()) {
      return Optional.of(kept);
    }
    Fit fresh = fresh();
    boolean tolerable =
        kept.recordsPerKey() <= Math.max(TOLERATED_RECORDS, 2 * fresh.recordsPerKey())
            && kept.bytesPerKey()
                <= Math.max(TOLERATED_BYTES, TOLERATED_FACTOR * fresh.bytesPerKey());
    return tolerable ? Optional.of(kept) : Optional.empty();
  }

  private Fit fitted(int leastLength, long span) throws IOException {
    Fit fit = Fit.of(entries, leastLength, span);
    int better = chosenLength.orElse(lengthFor(fit.reach()));
    return better > leastLength ? Fit.of(entries, better, span) : fit;
  }

  private long spanFor(int recordLength) {
    double bound = 1.5 * entries.inputBytes() + 16.0 * entries.keyCount();
    double allowed = SHARE_OF_BOUND * bound * (recordLength - KeyedLayout.FRAMING) / recordLength;
    double span =
        Math.max(
            entries.encodedBytes() / HEAVIEST_LOAD,
            Math.min(entries.encodedBytes() / LIGHTEST_LOAD, allowed));
    return Math.max(LEAST_SPAN, (long) span);
  }

  /**
   * A home may be a record's last byte, so T - 1 records must cover the reach. Each record of a
   * lookup spends a hint, and each hint takes a record's room: longer reaches get a larger T.
   */
  private static int lengthFor(long reach) {
    int further = reach <= 256 ? 1 : reach <= 1024 ? 2 : 3;
    long length = (long) (reach * REACH_MARGIN / further) + KeyedLayout.FRAMING;
    return (int) Math.max(SHORTEST_RECORD, Math.min(LONGEST_RECORD, (length + 15) / 16 * 16));
  }

  private static PircsiException tooLarge(Fit fit) {
    if (fit.recordCount() > Shape.MAX_RECORD_COUNT) {
      return PircsiException.invalid(
          "the input makes more than %d records of %d bytes; choose a larger --record-size",
          Shape.MAX_RECORD_COUNT, fit.recordLength());
    }
    return PircsiException.invalid(
        "every lookup would fetch %d records of %d bytes, past the limit of %d records or %d MiB;"
            + " %s",
        fit.recordsPerKey(),
        fit.recordLength(),
        KeyedLayout.MAX_RECORDS_PER_KEY,
        KeyedLayout.MAX_BYTES_PER_KEY >> 20,
        fit.bytesPerKey() > KeyedLayout.MAX_BYTES_PER_KEY
            ? "split the largest values"
            : "choose a larger --record-size, or leave it out");
  }
}
