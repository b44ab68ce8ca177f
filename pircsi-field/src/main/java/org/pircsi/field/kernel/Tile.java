package org.pircsi.field.kernel;

import org.pircsi.api.algebra.Query;

/** One thread's share of an evaluation: a run of the query's terms, in a run of byte columns. */
public record Tile(int firstTerm, int endTerm, int firstColumn, int endColumn) {
  /** Past this length there may be too few terms to share, and there are columns enough. */
  private static final int LONG_MESSAGE = 1 << 16;

  static Tile of(Query query, int length, int part, int parts) {
    int terms = query.termCount();
    return length > LONG_MESSAGE
        ? new Tile(0, terms, share(length, part, parts), share(length, part + 1, parts))
        : new Tile(share(terms, part, parts), share(terms, part + 1, parts), 0, length);
  }

  /** Where a part begins when a total is cut evenly. */
  static int share(int total, int part, int parts) {
    return (int) ((long) total * part / parts);
  }

  /** The first combination that ends after the tile's first term. */
  public int firstRow(Query query) {
    int low = 0;
    int high = query.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (query.end(middle) <= firstTerm) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public int width() {
    return endColumn - firstColumn;
  }
}
