package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.util.Objects;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.lattice.ring.Bits;

/**
 * How a database is viewed as a matrix. Client and server each compute it from the description.
 *
 * <p>The records, end to end, are covered by evenly spaced windows, each a few groups of 2,048
 * columns wide. Consecutive windows are stacked into bands of equal height, which stand side by
 * side, and a query fetches one row of all of them. So each band is one stretch of the database,
 * which a server reads twice as fast as it would read columns.
 *
 * @param groupsPerBand the width of a window
 * @param bands the windows in a row
 * @param rows the windows in a band
 * @param stride the bytes between the starts of windows
 * @param queriesPerLookup how many consecutive windows every lookup fetches
 */
record Shape(int groupsPerBand, int bands, int rows, int stride, int queriesPerLookup) {
  private static final long MAX_BYTES = 1L << 42;
  private static final int MAX_GROUPS = 1024;
  private static final int MAX_ROWS = 1 << 22;

  /** A group's state takes this much, so all state is at most this much more than the database. */
  private static final int BYTES_PER_GROUP = 1 << 25;

  static Shape of(Description database) {
    return of(database.recordCount(), database.recordLength(), database.recordsPerKey());
  }

  /** The first of the shapes that score least. */
  static Shape of(int recordCount, int recordLength, int recordsPerKey) {
    long bytes = (long) recordCount * recordLength;
    if (bytes > MAX_BYTES) {
      throw PircsiException.invalid(
          "the lattice scheme takes up to 4 TiB of records, and this database has %,d bytes",
          bytes);
    }
    int run = Math.max(1, Math.min(recordsPerKey, recordCount));
    int maxGroups = (int) Math.min(MAX_GROUPS, 1 + bytes / BYTES_PER_GROUP);
    Shape best = null;
    for (int groups = 1; groups <= maxGroups; groups++) {
      int width = groups * DEGREE;
      // Either windows overlap so that one holds any run, or they abut and a run spans several.
      long overlapping = (long) (width / recordLength - run + 1) * recordLength;
      long reach = width - gcd(width, recordLength) + (long) run * recordLength;
      for (boolean abut : new boolean[] {false, true}) {
        long stride = abut ? width : overlapping;
        if (stride < 1) {
          continue;
        }
        long windows = 1 + ceilDiv(Math.max(0, bytes - width), stride);
        long queries = abut ? Math.min(windows, ceilDiv(reach, width)) : 1;
        for (int bands = 1; bands * groups <= maxGroups; bands++) {
          long rows = ceilDiv(windows, bands);
          if (rows <= MAX_ROWS) {
            Shape shape = new Shape(groups, bands, (int) rows, (int) stride, (int) queries);
            best = best == null || shape.score() < best.score() ? shape : best;
          }
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  int groups() {
    return groupsPerBand * bands;
  }

  /** The bytes in a window. */
  int width() {
    return groupsPerBand * DEGREE;
  }

  /** The ring elements that a query's selection is cut from. */
  int blocks() {
    return (int) ceilDiv(rows, DEGREE);
  }

  /**
   * The bits to which a query rounds each row's value: the fewest that keep the noise's deviation
   * within a tenth of what spoils a byte, whatever the database holds.
   */
  int selectionBits() {
    int bits = 16;
    while (13L * rows > 1L << (2 * (bits - 16))) {
      bits++;
    }
    return bits;
  }

  int queryLength() {
    return Wire.SELECTION_OFFSET + Bits.length(rows, selectionBits());
  }

  int answerLength() {
    return groups() * Wire.BODY_LENGTH;
  }

  int preambleLength() {
    return groups() * Wire.MASK_LENGTH;
  }

  /** Bounds the memory that a long fetch takes, and fits in one request of the runtime's. */
  int queriesPerRequest() {
    return Math.max(1, Math.min(16, (1 << 22) / (queryLength() + answerLength())));
  }

  /** The first of the windows that a lookup fetches for a run that starts at the given byte. */
  long firstWindow(long start) {
    return Math.min(start / stride, (long) bands * rows - queriesPerLookup);
  }

  /** The bytes of one lookup, and a charge on width, since narrow bands are easier to share. */
  private long score() {
    return (long) queriesPerLookup * (queryLength() + answerLength())
        + preambleLength()
        + 4L * width();
  }

  static long ceilDiv(long a, long b) {
    return a / b + (a % b == 0 ? 0 : 1);
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
