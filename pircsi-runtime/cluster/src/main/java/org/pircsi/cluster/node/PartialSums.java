package org.pircsi.cluster.node;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.cluster.data.Tiling;

/**
 * One node's contribution to a linear query: its value if all bytes in other nodes' tiles were
 * zero. The records that it names are gathered a batch at a time, for the field's own kernels.
 */
final class PartialSums {
  private static final int BATCH_BYTES = 1 << 18;

  private final Query query;
  private final OwnTiles own;
  private final int length;
  private final int slots;
  private final byte[] batch;
  private final byte[] sums;
  private final Tiling.Visitor gatherer = this::gather;

  private Query.Builder terms;
  private int filled;
  private int firstRow;
  private boolean slotIsUsed;

  private PartialSums(Query query, OwnTiles own, int length) {
    this.query = query;
    this.own = own;
    this.length = length;
    this.slots = Math.max(2, Math.min(BATCH_BYTES / length, query.termCount() + 1));
    this.batch = new byte[slots * length];
    this.sums = new byte[Math.multiplyExact(query.size(), length)];
    this.terms = Query.builder(query.field(), slots);
  }

  /** A row for each combination, end to end. */
  static byte[] of(Query query, OwnTiles own, int recordLength) {
    return new PartialSums(query, own, recordLength).evaluate();
  }

  /** Adds up what the nodes gave. */
  static byte[] add(Field field, List<byte[]> contributions) {
    byte[] first = contributions.get(0);
    if (contributions.size() == 1 || first.length == 0) {
      return first;
    }
    Query.Builder sum = Query.builder(field, contributions.size());
    for (int node = 0; node < contributions.size(); node++) {
      sum.add(node, 1);
    }
    Messages all = Messages.of(contributions.stream().map(ByteBuffer::wrap).toList(), first.length);
    return field.evaluate(sum.endCombination().build(), all);
  }

  private byte[] evaluate() {
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term < query.end(row); term++) {
        if (filled == slots) {
          carryOver(row);
        }
        slotIsUsed = false;
        own.tiling().walk((long) query.index(term) * length, length, gatherer);
        if (slotIsUsed) {
          terms.add(filled++, query.coefficient(term));
        }
      }
      terms.endCombination();
    }
    evaluateBatch();
    return sums;
  }

  private void gather(int at, int tile, int row, int column, int count) {
    if (!own.has(tile)) {
      return;
    }
    int start = filled * length;
    if (!slotIsUsed && count < length) {
      Arrays.fill(batch, start, start + length, (byte) 0);
    }
    slotIsUsed = true;
    own.copy(tile, row, column, batch, start + at, count);
  }

  /** Starts a new batch, whose first term is the sum so far of the row that is open. */
  private void carryOver(int row) {
    terms.endCombination();
    evaluateBatch();
    System.arraycopy(sums, row * length, batch, 0, length);
    terms = Query.builder(query.field(), slots).add(0, 1);
    filled = 1;
    firstRow = row;
  }

  private void evaluateBatch() {
    byte[] rows = query.field().evaluate(terms.build(), Messages.of(batch, length));
    System.arraycopy(rows, 0, sums, firstRow * length, rows.length);
  }
}
