package org.pircsi.format.origin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The indices that a user asks for. The server chooses how many records there are, so to skip an
 * index beyond the last would show who wants it. Such an index is fetched by a stand-in, and the
 * call fails only afterwards.
 */
public final class Demands {
  private final int[] indices;

  public Demands(int... indices) {
    this.indices = indices.clone();
  }

  public int count() {
    return indices.length;
  }

  public boolean areBelow(int recordCount) {
    boolean all = true;
    for (int index : indices) {
      all &= index >= 0 && index < recordCount;
    }
    return all;
  }

  /** What to fetch from a version with so many records. */
  public int[] orStandIns(int recordCount) {
    int[] present = new int[indices.length];
    for (int i = 0; i < present.length; i++) {
      present[i] = Math.min(indices[i], recordCount - 1);
    }
    return present;
  }

  /** The checked contents of the fetched records, or nothing if any is a stand-in. */
  public Optional<List<byte[]>> contentsOf(List<Fetched> records) {
    for (int i = 0; i < indices.length; i++) {
      if (records.get(i).index() != indices[i]) {
        return Optional.empty();
      }
    }
    List<byte[]> contents = new ArrayList<>();
    for (Fetched record : records) {
      contents.add(record.content());
    }
    return Optional.of(contents);
  }
}
