package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.store.file.DatabaseFile;

/** Walks once through the entries of a stored version, a fingerprint at a time. */
final class StoredFingerprints {
  private final DatabaseFile file;
  private final FingerprintLayout layout;
  private final FingerprintCoding coding;
  private final FingerprintGroup group;
  private final FingerprintEntry next = new FingerprintEntry();
  private final byte[] record;
  private FingerprintCoding.Reader in;
  private int recordsRead;
  private boolean ended;

  StoredFingerprints(DatabaseFile file, FingerprintLayout layout) {
    this.file = file;
    this.layout = layout;
    this.coding = layout.coding();
    this.group = new FingerprintGroup(coding.bits());
    this.record = new byte[layout.shape().recordLength()];
    this.in = coding.new Reader(record);
    advance();
  }

  /** The entries with a fingerprint, perhaps none. Those before it go to the sink. */
  FingerprintGroup seek(long prefix, Fingerprints.Sink passed) throws IOException {
    for (; !ended && Long.compareUnsigned(next.high, prefix) < 0; advance()) {
      passed.accept(next);
    }
    group.clear();
    for (; !ended && coding.high(coding.fingerprint(next)) == prefix; advance()) {
      group.add().set(next);
    }
    return group;
  }

  /** Hands over the entries that are left. */
  void finish(Fingerprints.Sink passed) throws IOException {
    for (; !ended; advance()) {
      passed.accept(next);
    }
  }

  /** Checks that a lookup can reach every entry, and that the stated chance of error is true. */
  void verify() {
    long shortCount = 0;
    for (; !ended; advance()) {
      int distance = recordsRead - 1 - FingerprintLayout.home(next, layout.homes());
      if (distance < 0 || distance >= layout.recordsPerKey()) {
        throw file.damaged("record " + (recordsRead - 1) + " holds a key that belongs elsewhere");
      }
      shortCount += next.extent == FingerprintEntry.Extent.SHORT ? 1 : 0;
    }
    if (shortCount != layout.shortCount()) {
      throw file.damaged("its manifest miscounts its fingerprints");
    }
  }

  private void advance() {
    long previous = coding.fingerprint(next);
    try {
      while (!ended && !in.next(next)) {
        ended = recordsRead == file.messages().count();
        if (!ended) {
          file.messages().copy(recordsRead++, record, 0);
          in = coding.new Reader(record);
        }
      }
    } catch (PircsiException e) {
      throw file.damaged("record " + (recordsRead - 1) + " is malformed");
    }
    if (Long.compareUnsigned(coding.fingerprint(next), previous) < 0) {
      throw file.damaged("record " + (recordsRead - 1) + " is out of order");
    }
  }
}
