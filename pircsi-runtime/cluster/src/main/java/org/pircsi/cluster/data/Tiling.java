package org.pircsi.cluster.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Strip;

/**
 * Strips, here called tiles, that between them hold every byte of the records: bands that follow
 * one another, each of one or more tiles side by side. Rows may overlap, but each byte is given to
 * exactly one tile, so what the tiles contribute to a sum adds up. Where a scheme's strips form a
 * tiling, wallets are served from them, and the records are not held twice.
 */
public final class Tiling {
  private static final int PLAIN_COUNT = 64;

  /** Told of bytes that lie together both in the records and in one row of a tile. */
  public interface Visitor {
    /**
     * Takes one run.
     *
     * @param at where it starts, from the start of the range that is walked
     */
    void run(int at, int tile, int row, int column, int length);
  }

  private static final class Band {
    final int firstTile;
    final long start;
    final long stride;
    final int lastRow;

    /** The column at which each tile starts, and then the band's width. */
    final long[] edges;

    Band(int firstTile, List<Strip> tiles) {
      Strip first = tiles.get(0);
      this.firstTile = firstTile;
      this.start = first.offset();
      this.stride = first.stride();
      this.lastRow = first.rowCount() - 1;
      this.edges = new long[tiles.size() + 1];
      for (int i = 0; i < tiles.size(); i++) {
        edges[i + 1] = edges[i] + tiles.get(i).width();
      }
    }

    long width() {
      return edges[edges.length - 1];
    }

    long end() {
      return start + lastRow * stride + width();
    }

    boolean hasGaps() {
      return lastRow > 0 && stride > width();
    }

    boolean cutsOnlyAtMultiplesOf(int unit) {
      return start % unit == 0
          && (lastRow == 0 || stride % unit == 0)
          && Arrays.stream(edges).allMatch(edge -> edge % unit == 0);
    }
  }

  private final List<Band> bands = new ArrayList<>();
  private final long[] starts;
  private final int count;

  /** Takes any strips; {@link #covers} says whether they are of use. */
  public Tiling(List<Strip> strips) {
    int first = 0;
    for (int next = 1; next <= strips.size(); next++) {
      if (next == strips.size() || !areSideBySide(strips.get(next - 1), strips.get(next))) {
        bands.add(new Band(first, strips.subList(first, next)));
        first = next;
      }
    }
    this.starts = bands.stream().mapToLong(band -> band.start).toArray();
    this.count = strips.size();
  }

  private static boolean areSideBySide(Strip left, Strip right) {
    return right.offset() == left.offset() + left.width()
        && right.stride() == left.stride()
        && right.rowCount() == left.rowCount();
  }

  /** Whether every byte of a database has a tile. */
  public boolean covers(Description database) {
    // A symbol of two bytes must not be cut: each half could be valid where the whole is not.
    int symbol = database.recordLength() % 2 == 0 ? 2 : 1;
    long lastStart = -1;
    long covered = 0;
    for (Band band : bands) {
      if (band.start <= lastStart
          || band.start > covered
          || band.hasGaps()
          || !band.cutsOnlyAtMultiplesOf(symbol)) {
        return false;
      }
      lastStart = band.start;
      covered = band.end();
    }
    return covered >= (long) database.recordCount() * database.recordLength();
  }

  /** Runs of whole records, for a database that no scheme's strips cover. */
  public static List<Strip> plain(Description database) {
    int length = database.recordLength();
    int tiles = Math.min(PLAIN_COUNT, database.recordCount());
    return IntStream.range(0, tiles)
        .mapToObj(
            tile -> {
              long first = (long) database.recordCount() * tile / tiles;
              long end = (long) database.recordCount() * (tile + 1) / tiles;
              return new Strip(first * length, length, length, (int) (end - first));
            })
        .toList();
  }

  public int count() {
    return count;
  }

  /** Visits a range of the records' bytes, in order. */
  public void walk(long offset, int length, Visitor visitor) {
    for (int at = 0; at < length; ) {
      long position = offset + at;
      int number = lastAtMost(starts, position);
      Band band = bands.get(number);
      int row = (int) Math.min(band.lastRow, (position - band.start) / band.stride);
      long column = position - band.start - row * band.stride;
      int tile = lastAtMost(band.edges, column);
      long end =
          row < band.lastRow ? Math.min(band.stride, band.edges[tile + 1]) : band.edges[tile + 1];
      long inBand = number + 1 < starts.length ? starts[number + 1] - position : Long.MAX_VALUE;
      int run = (int) Math.min(length - at, Math.min(inBand, end - column));
      visitor.run(at, band.firstTile + tile, row, (int) (column - band.edges[tile]), run);
      at += run;
    }
  }

  private static int lastAtMost(long[] ascending, long value) {
    int found = Arrays.binarySearch(ascending, value);
    return found >= 0 ? found : -found - 2;
  }
}
