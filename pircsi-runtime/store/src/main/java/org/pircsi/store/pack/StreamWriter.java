package org.pircsi.store.pack;

import java.io.IOException;
import java.util.Arrays;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.store.sort.Scratch;

/** Cuts a keyed layout's stream into sealed records. */
final class StreamWriter implements SortedEntries.Placed {
  private final KeyedLayout layout;
  private final Scratch.Reader bodies;
  private final Job job;
  private final Meter meter;
  private final Hasher hasher;
  private final byte[] record;
  private final int payload;
  private int index;
  private int continued;

  private StreamWriter(KeyedLayout layout, Scratch.Reader bodies, Job job) {
    this.layout = layout;
    this.bodies = bodies;
    this.job = job;
    this.meter = new Meter(job.listener(), Meter.WRITING, layout.shape().byteCount());
    this.hasher = new Hasher(job.id());
    this.record = new byte[layout.shape().recordLength()];
    this.payload = record.length - KeyedLayout.FRAMING;
  }

  static void write(SortedEntries entries, KeyedLayout layout, Job job) throws IOException {
    StreamWriter writer = new StreamWriter(layout, entries.bodies(), job);
    entries.place(layout.span(), writer);
    writer.finish();
  }

  @Override
  public void accept(long home, long start, int length) throws IOException {
    while (start >= (index + 1L) * payload) {
      endRecord();
    }
    int offset = (int) (start - (long) index * payload);
    int count = Math.min(length, payload - offset);
    bodies.get(record, KeyedLayout.PAYLOAD_OFFSET + offset, count);
    for (int left = length - count; left > 0; left -= continued) {
      endRecord();
      continued = Math.min(left, payload);
      bodies.get(record, KeyedLayout.PAYLOAD_OFFSET, continued);
    }
  }

  private void finish() throws IOException {
    while (index < layout.shape().recordCount()) {
      endRecord();
    }
  }

  private void endRecord() throws IOException {
    KeyedLayout.seal(hasher, index++, record, continued);
    job.out().append(record);
    meter.add(record.length);
    Arrays.fill(record, (byte) 0);
    continued = 0;
  }
}
