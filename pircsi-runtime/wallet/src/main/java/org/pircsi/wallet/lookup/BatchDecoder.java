package org.pircsi.wallet.lookup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;

/** Keeps the one row that each spend of a batch needs, and decodes the batch. */
public final class BatchDecoder {
  private final List<Spend> batch;
  private final int recordLength;

  /** For each spend, room for its hint's value and then its answer. */
  private final byte[][] buffers;

  public BatchDecoder(List<Spend> batch, int recordLength) {
    this.batch = batch;
    this.recordLength = recordLength;
    this.buffers = new byte[batch.size()][2 * recordLength];
  }

  /** Takes the row that a spend's decoding uses, or one of several parts that add up to it. */
  public void add(int spend, byte[] row) {
    byte[] buffer = buffers[spend];
    for (int i = 0; i < recordLength; i++) {
      buffer[recordLength + i] ^= row[i];
    }
  }

  /**
   * The record of each spend. They are decoded in order, because the redraw for one spend may have
   * put its index into the hint of a later one. No hint is changed, so that the records can be
   * checked first.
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
