package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.Hasher;

/** Writes the sealed records of a fingerprint layout. */
final class FingerprintWriter implements Fingerprints.Sink {
  private final Job job;
  private final FingerprintPlacer placer;
  private final FingerprintCoding.Writer record;
  private final Meter meter;
  private int index;

  private FingerprintWriter(FingerprintLayout layout, Job job) {
    this.job = job;
    this.placer = FingerprintPlacer.like(layout);
    this.record = layout.coding().new Writer(new Hasher(job.id()), layout.shape().recordLength());
    this.meter = new Meter(job.listener(), Meter.WRITING, layout.shape().byteCount());
  }

  static void write(Fingerprints entries, FingerprintLayout layout, Job job) throws IOException {
    FingerprintWriter writer = new FingerprintWriter(layout, job);
    entries.read(writer, true);
    writer.moveTo(layout.shape().recordCount());
  }

  @Override
  public void accept(FingerprintEntry entry) throws IOException {
    moveTo(placer.place(entry));
    record.add(entry);
  }

  private void moveTo(long next) throws IOException {
    while (index < next) {
      byte[] sealed = record.seal(index++);
      job.out().append(sealed);
      meter.add(sealed.length);
      record.clear();
    }
  }
}
