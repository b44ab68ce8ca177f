package org.pircsi.cluster.node;

import java.util.Arrays;
import java.util.Map;
import org.pircsi.api.scheme.Rows;
import org.pircsi.cluster.data.Tiling;

/** The tiles that one node was asked about, with their rows. */
final class OwnTiles {
  private final Tiling tiling;
  private final Rows[] byTile;

  OwnTiles(Tiling tiling, Map<Integer, Rows> rows) {
    this.tiling = tiling;
    this.byTile = new Rows[tiling.count()];
    rows.forEach((tile, own) -> byTile[tile] = own);
  }

  Tiling tiling() {
    return tiling;
  }

  boolean has(int tile) {
    return byTile[tile] != null;
  }

  void copy(int tile, int row, int column, byte[] target, int at, int count) {
    byTile[tile].row(row).get(column, target, at, count);
  }

  /** The bytes of a range of the records that lie in these tiles, in order, with no gaps. */
  byte[] read(long offset, int length) {
    byte[] runs = new byte[length];
    int[] filled = {0};
    tiling.walk(
        offset,
        length,
        (at, tile, row, column, count) -> {
          if (has(tile)) {
            copy(tile, row, column, runs, filled[0], count);
            filled[0] += count;
          }
        });
    return Arrays.copyOf(runs, filled[0]);
  }
}
