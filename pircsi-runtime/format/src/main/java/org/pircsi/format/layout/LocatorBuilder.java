package org.pircsi.format.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.layout.Locator.Geometry;

/** Solves a {@link Locator} by peeling. The same names in the same places give the same bytes. */
public final class LocatorBuilder {
  private static final int NAMES_PER_SHARD = 256;
  private static final int SEEDS = 256;

  /** Peeling needs 1.23 cells a name. The rest is room for files to be added. */
  private static final double CELLS_PER_NAME = 1.35;

  private static final int SPARE_CELLS = 32;

  private final List<Placed> names = new ArrayList<>();
  private int highestIndex;

  private static final class Placed {
    final byte[] name;
    final int index;

    Placed(byte[] name, int index) {
      this.name = name;
      this.index = index;
    }
  }

  /** Adds a distinct name. */
  public void put(byte[] name, int index) {
    names.add(new Placed(name, index));
    highestIndex = Math.max(highestIndex, index);
  }

  /** Builds the locator, in an earlier version's dimensions if the names still fit them. */
  public Locator build(@Nullable Locator earlier) {
    int width = Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(highestIndex) + 7) / 8);
    Optional<Locator> solved =
        earlier == null || earlier.geometry().width() < width
            ? Optional.empty()
            : solve(earlier.geometry());
    int shards = names.size() / NAMES_PER_SHARD + 1;
    int fullest = split(new Geometry(shards, 1, 1)).stream().mapToInt(List::size).max().orElse(0);
    int third = (int) (fullest * CELLS_PER_NAME + SPARE_CELLS) / 3;
    for (; solved.isEmpty() && third <= Locator.MAX_THIRD; third *= 2) {
      solved = solve(new Geometry(shards, third, width));
    }
    return solved.orElseThrow(() -> new IllegalArgumentException("the names are not distinct"));
  }

  private List<List<Placed>> split(Geometry geometry) {
    List<List<Placed>> shards = new ArrayList<>();
    while (shards.size() < geometry.shards()) {
      shards.add(new ArrayList<>());
    }
    names.forEach(placed -> shards.get(geometry.shardOf(placed.name)).add(placed));
    return shards;
  }

  private Optional<Locator> solve(Geometry geometry) {
    byte[] table = new byte[geometry.shards() * geometry.shardLength()];
    int at = 0;
    for (List<Placed> shard : split(geometry)) {
      int[] cells = null;
      for (int seed = 0; cells == null && seed < SEEDS; seed++) {
        table[at] = (byte) seed;
        cells = peel(shard, geometry, seed);
      }
      if (cells == null) {
        return Optional.empty();
      }
      at++;
      for (int cell : cells) {
        for (int i = 0; i < geometry.width(); i++) {
          table[at++] = (byte) (cell >>> (Byte.SIZE * i));
        }
      }
    }
    return Optional.of(new Locator(geometry, table));
  }

  /**
   * Repeatedly removes a name that has a cell to itself. In reverse order, each name can then set
   * that cell freely. Gives null if some names cannot be removed.
   */
  private static int @Nullable [] peel(List<Placed> shard, Geometry geometry, int seed) {
    int[][] cellsOf = new int[shard.size()][];
    int[] users = new int[3 * geometry.third()];
    int[] xorOfUsers = new int[users.length];
    for (int member = 0; member < cellsOf.length; member++) {
      cellsOf[member] = geometry.cellsOf(shard.get(member).name, seed);
      for (int cell : cellsOf[member]) {
        users[cell]++;
        xorOfUsers[cell] ^= member;
      }
    }
    int[] queue = new int[users.length];
    int queued = 0;
    for (int cell = 0; cell < users.length; cell++) {
      if (users[cell] == 1) {
        queue[queued++] = cell;
      }
    }
    int[] ownCells = new int[cellsOf.length];
    int peeled = 0;
    for (int next = 0; next < queued; next++) {
      int own = queue[next];
      if (users[own] == 1) {
        ownCells[peeled++] = own;
        int member = xorOfUsers[own];
        for (int cell : cellsOf[member]) {
          xorOfUsers[cell] ^= cell == own ? 0 : member;
          if (--users[cell] == 1) {
            queue[queued++] = cell;
          }
        }
      }
    }
    if (peeled < cellsOf.length) {
      return null;
    }
    int[] values = new int[users.length];
    for (int step = peeled - 1; step >= 0; step--) {
      int member = xorOfUsers[ownCells[step]];
      int[] cells = cellsOf[member];
      values[ownCells[step]] =
          shard.get(member).index ^ values[cells[0]] ^ values[cells[1]] ^ values[cells[2]];
    }
    return values;
  }
}
