package org.pircsi.wallet.verify;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.manifest.Difference;

/**
 * The secret tag of every record. The tag of a combination is that combination of tags, so each row
 * of a reply can be checked from its query alone, whether or not it is the row that matters.
 */
public final class Tags {
  private final byte[] key;
  private long[] byIndex;
  private @Nullable TagMap map;

  /** Takes over the tags that {@link TagMap#of} this key gives the records. */
  public Tags(byte[] key, long[] byIndex) {
    this.key = key;
    this.byIndex = byIndex;
  }

  /** A view of all tags, by index. */
  public LongBuffer all() {
    return LongBuffer.wrap(byIndex).asReadOnlyBuffer();
  }

  /** The tag of a row that has arrived. */
  public long ofRow(byte[] bytes, int offset, int length) {
    if (map == null) {
      map = TagMap.of(key);
    }
    return map.tag(bytes, offset, length);
  }

  /** The tag that each row of a query over GF(2) or GF(256) must have. */
  public long[] expected(Query query) {
    long[] tags = new long[query.size()];
    boolean binary = query.field().order() == 2;
    for (int row = 0; row < tags.length; row++) {
      tags[row] = binary ? sum(query, row) : weightedSum(query, row);
    }
    return tags;
  }

  private long sum(Query query, int row) {
    long sum = 0;
    for (int term = query.start(row), end = query.end(row); term < end; term++) {
      sum ^= byIndex[query.index(term)];
    }
    return sum;
  }

  /** Adds up the tags that share a coefficient first, so that each is multiplied once. */
  private long weightedSum(Query query, int row) {
    long[] byCoefficient = new long[query.field().order()];
    for (int term = query.start(row), end = query.end(row); term < end; term++) {
      byCoefficient[query.coefficient(term)] ^= byIndex[query.index(term)];
    }
    long sum = 0;
    for (int coefficient = 1; coefficient < byCoefficient.length; coefficient++) {
      sum ^= TagMap.scale(byCoefficient[coefficient], coefficient);
    }
    return sum;
  }

  /** Moves to the next version. A new record was zero before, and so was its tag. */
  public void follow(Difference difference) {
    if (byIndex.length < difference.target().recordCount()) {
      byIndex = Arrays.copyOf(byIndex, difference.target().recordCount());
    }
    for (int change = 0; change < difference.size(); change++) {
      byte[] delta = difference.delta(change);
      byIndex[difference.index(change)] ^= ofRow(delta, 0, delta.length);
    }
  }
}
