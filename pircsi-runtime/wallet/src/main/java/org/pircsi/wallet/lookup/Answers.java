package org.pircsi.wallet.lookup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pircsi.format.wire.Reply;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;

/** Keeps the one row that each spend of a batch needs from a reply, and decodes the batch. */
public final class Answers implements Reply.RowSink {
  private final List<Spend> batch;
  private final int recordLength;

  /** For each spend, room for its hint's value and then its answer. */
  private final byte[][] buffers;

  private int current;
  private long firstRow;

  public Answers(List<Spend> batch, int recordLength) {
    this.batch = batch;
    this.recordLength = recordLength;
    this.buffers = new byte[batch.size()][2 * recordLength];
  }

  public long rowCount() {
    long rows = 0;
    for (Spend spend : batch) {
      rows += spend.decoding().rowCount();
    }
    return rows;
  }

  @Override
  public void accept(long row, byte[] buffer, int offset) {
    while (row - firstRow >= batch.get(current).decoding().rowCount()) {
      firstRow += batch.get(current++).decoding().rowCount();
    }
    if (row - firstRow == batch.get(current).decoding().row()) {
      System.arraycopy(buffer, offset, buffers[current], recordLength, recordLength);
    }
  }

  /**
   * The record of each spend, in order, because a later spend's hint may owe an earlier record. No
   * hint is changed, so that the records can be checked first.
   */
  public List<byte[]> decode() {
    Map<Hint, long[]> values = new HashMap<>();
    for (Spend spend : batch) {
      values.put(spend.hint(), spend.hint().value().clone());
    }
    List<byte[]> records = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Spend spend = batch.get(i);
      Words.store(requireNonNull(values.remove(spend.hint())), buffers[i], 0, recordLength);
      byte[] record = spend.decoding().apply(buffers[i]);
      for (Hint redrawn : spend.redrawn()) {
        long[] value = values.get(redrawn);
        if (value != null) {
          Words.add(value, Words.of(record, 0, recordLength));
        }
      }
      records.add(record);
    }
    return records;
  }
}
