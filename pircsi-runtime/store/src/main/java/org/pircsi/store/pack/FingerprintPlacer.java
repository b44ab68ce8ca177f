package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Shape;

/** Puts each entry in its home record or the first after it with room, and sees what that needs. */
final class FingerprintPlacer {
  private final FingerprintCoding coding;
  private final int recordLength;
  private final int homes;
  private long index;
  private long usedBits;
  private long previous;
  private long recordsPerKey = 1;
  private long shortCount;

  FingerprintPlacer(FingerprintCoding coding, int recordLength, int homes) {
    this.coding = coding;
    this.recordLength = recordLength;
    this.homes = homes;
  }

  /** A placer for a stored version's dimensions. */
  static FingerprintPlacer like(FingerprintLayout layout) {
    return new FingerprintPlacer(layout.coding(), layout.shape().recordLength(), layout.homes());
  }

  /** Places all entries, and writes none. */
  FingerprintPlacer survey(Fingerprints entries) throws IOException {
    entries.read(this::place, false);
    return this;
  }

  /** Returns the index of the next entry's record. */
  long place(FingerprintEntry entry) {
    int home = FingerprintLayout.home(entry, homes);
    usedBits += coding.length(previous, entry);
    if (home > index || usedBits > (long) Byte.SIZE * (recordLength - FingerprintCoding.FRAMING)) {
      index = Math.max(home, index + 1);
      usedBits = coding.length(0, entry);
    }
    previous = coding.fingerprint(entry);
    recordsPerKey = Math.max(recordsPerKey, index - home + 1);
    shortCount += entry.extent == FingerprintEntry.Extent.SHORT ? 1 : 0;
    return index;
  }

  FingerprintCoding coding() {
    return coding;
  }

  int recordLength() {
    return recordLength;
  }

  int homes() {
    return homes;
  }

  long recordCount() {
    return Math.max(homes, index + 1);
  }

  long recordsPerKey() {
    return recordsPerKey;
  }

  long shortCount() {
    return shortCount;
  }

  boolean withinLimits() {
    return recordsPerKey <= KeyedLayout.mostRecordsPerKey(recordLength)
        && recordCount() <= Shape.MAX_RECORD_COUNT
        && shortCount <= coding.capacity();
  }
}
