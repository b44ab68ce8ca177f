package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintEntry.Extent;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.sort.NameSorter;

/**
 * The entries of a stored version after a change list.
 *
 * <p>A short entry is never deleted, because nobody can tell which keys it stands for. A removed
 * key that matches one gets an entry of its own, which overrules the short one for that key alone.
 */
final class ChangedFingerprints implements Fingerprints {
  private final DatabaseFile file;
  private final FingerprintLayout layout;
  private final NameSorter changes;

  // Every reading counts these anew, to the same result.
  private long added;
  private long changed;
  private long removed;
  private long unknown;
  private long shortCount;
  private long pastCapacity;

  ChangedFingerprints(DatabaseFile file, FingerprintLayout layout, NameSorter changes) {
    this.file = file;
    this.layout = layout;
    this.changes = changes;
  }

  @Override
  public int bits() {
    return layout.coding().bits();
  }

  @Override
  public void read(Sink sink, boolean last) throws IOException {
    added = changed = removed = unknown = pastCapacity = 0;
    shortCount = layout.shortCount();
    StoredFingerprints stored = new StoredFingerprints(file, layout);
    FingerprintGroup.read(
        changes,
        bits(),
        last,
        keys -> {
          FingerprintGroup entries = stored.seek(keys.prefix(), sink);
          apply(keys, entries);
          entries.writeTo(sink);
        });
    stored.finish(sink);
  }

  private void apply(FingerprintGroup keys, FingerprintGroup entries) {
    boolean vacant = entries.size() == 0;
    boolean alone = keys.size() == 1 && entries.size() == 1;
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).extent == Extent.REMOVED) {
        remove(keys.get(i), entries);
      } else {
        add(keys.get(i), entries, alone);
      }
    }
    if (vacant && entries.size() == 1) {
      if (shortCount < layout.coding().capacity()) {
        entries.shorten();
        shortCount++;
      } else {
        pastCapacity++;
      }
    }
  }

  private void remove(FingerprintEntry key, FingerprintGroup entries) {
    FingerprintEntry entry = entries.find(key);
    if (entry == null || entry.extent == Extent.REMOVED) {
      unknown++;
      return;
    }
    removed++;
    if (entry.extent == Extent.SHORT) {
      entries.add().set(key);
    } else if (entries.hasShort()) {
      entry.set(key);
    } else {
      entries.remove(entry);
    }
  }

  /** A short entry is taken for the key's own only if no other key is known to share it. */
  private void add(FingerprintEntry key, FingerprintGroup entries, boolean alone) {
    FingerprintEntry entry = entries.find(key);
    if (entry == null || (entry.extent == Extent.SHORT && !alone)) {
      entries.add().set(key);
      added++;
    } else if (entry.extent == Extent.REMOVED) {
      entry.set(key);
      added++;
    } else if (entry.count != key.count) {
      entry.count = key.count;
      changed++;
    }
  }

  /** What the last reading did. */
  KeyChanges keyChanges() {
    return new KeyChanges(added, changed, Math.min(removed, layout.keyCount() + added));
  }

  void report(Progress listener) {
    Removals.noteUnknown(unknown, listener);
    if (pastCapacity > 0) {
      listener.note(
          "the set has outgrown its fingerprints, so "
              + pastCapacity
              + " new keys take some 10 bytes more each; an update from the whole input mends that");
    }
  }
}
