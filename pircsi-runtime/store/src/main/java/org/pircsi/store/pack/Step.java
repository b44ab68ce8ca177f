package org.pircsi.store.pack;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import org.pircsi.format.manifest.DifferenceWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.History;

/**
 * The way from one version to the next in the same layout.
 *
 * @param changedRecords the records that differ
 * @param encoded the difference, unless it is too large to keep
 */
public record Step(int changedRecords, Optional<byte[]> encoded) {
  /** Compares an old version with the next one's records, given end to end. */
  public static Step between(
      DatabaseFile old, Manifest next, InputStream nextRecords, Progress listener)
      throws IOException {
    DifferenceWriter difference = new DifferenceWriter(old.manifest(), next);
    long room = History.roomForOneStep(next.shape());
    int length = next.recordLength();
    Meter meter = new Meter(listener, Meter.COMPARING, next.shape().byteCount());
    byte[] before = new byte[length];
    byte[] after = new byte[length];
    int changed = 0;
    for (int index = 0; index < next.recordCount(); index++) {
      if (index < old.messages().count()) {
        old.messages().copy(index, before, 0);
      } else if (index == old.messages().count()) {
        Arrays.fill(before, (byte) 0);
      }
      if (nextRecords.readNBytes(after, 0, length) < length) {
        throw new IOException("the new version's temporary file is cut short");
      }
      if (!Arrays.equals(before, after)) {
        changed++;
        if (difference.length() <= room) {
          difference.add(index, before, after);
        }
      }
      meter.add(length);
    }
    return new Step(
        changed, difference.length() <= room ? Optional.of(difference.finish()) : Optional.empty());
  }
}
