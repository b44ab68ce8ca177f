package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintEntry.Extent;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.sort.NameSorter;

/**
 * The entries for a whole input. Keys that share a fingerprint stay full, so each has its count.
 */
record WholeFingerprints(NameSorter names, int bits) implements Fingerprints {
  @Override
  public void read(Sink sink, boolean last) throws IOException {
    FingerprintGroup.read(
        names,
        bits,
        last,
        group -> {
          if (group.size() == 1) {
            group.shorten();
          }
          group.writeTo(sink);
        });
  }

  /** Looks up each key in an earlier version, in one pass. */
  KeyChanges changesFrom(DatabaseFile file, FingerprintLayout layout) throws IOException {
    Comparison comparison = new Comparison(new StoredFingerprints(file, layout));
    FingerprintGroup.read(names, layout.coding().bits(), false, comparison);
    long kept = Math.min(comparison.kept, layout.keyCount());
    return new KeyChanges(names.size() - kept, comparison.changed, layout.keyCount() - kept);
  }

  private static final class Comparison implements FingerprintGroup.Sink {
    final StoredFingerprints stored;
    long kept;
    long changed;

    Comparison(StoredFingerprints stored) {
      this.stored = stored;
    }

    @Override
    public void accept(FingerprintGroup keys) throws IOException {
      FingerprintGroup before = stored.seek(keys.prefix(), entry -> {});
      for (int i = 0; i < keys.size(); i++) {
        FingerprintEntry entry = before.find(keys.get(i));
        if (entry != null && entry.extent != Extent.REMOVED) {
          kept++;
          changed += entry.count == keys.get(i).count ? 0 : 1;
          before.remove(entry);
        }
      }
    }
  }
}
