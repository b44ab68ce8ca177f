package org.pircsi.store.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintEntry.Extent;
import org.pircsi.store.sort.NameSorter;

/** The entries that share a fingerprint: nearly always one. It reuses their objects. */
final class FingerprintGroup {
  /** What the sorter holds for a key that is to be removed. For any other, its count plus one. */
  static final long TO_REMOVE = 0;

  /** Takes a group that lasts for the call alone. */
  interface Sink {
    void accept(FingerprintGroup group) throws IOException;
  }

  private final List<FingerprintEntry> pool = new ArrayList<>();
  private final long mask;
  private int size;

  FingerprintGroup(int bits) {
    this.mask = -1L << (Long.SIZE - bits);
  }

  /** Reads sorted names as groups of full and removed entries. */
  static void read(NameSorter names, int bits, boolean last, Sink sink) throws IOException {
    FingerprintGroup group = new FingerprintGroup(bits);
    names.read(
        (high, low, value) -> {
          if (!group.takes(high)) {
            sink.accept(group);
            group.clear();
          }
          group.add().set(value == TO_REMOVE ? Extent.REMOVED : Extent.FULL, high, low, value - 1);
        },
        last);
    if (group.size > 0) {
      sink.accept(group);
    }
  }

  /** Whether a name with these first bits belongs here. */
  boolean takes(long high) {
    return size == 0 || (high & mask) == prefix();
  }

  /** The fingerprint, as the first bits of a name. The group must not be empty. */
  long prefix() {
    return pool.get(0).high & mask;
  }

  int size() {
    return size;
  }

  FingerprintEntry get(int number) {
    return pool.get(number);
  }

  /** A new last entry, to be set. */
  FingerprintEntry add() {
    if (size == pool.size()) {
      pool.add(new FingerprintEntry());
    }
    return pool.get(size++);
  }

  void remove(FingerprintEntry entry) {
    pool.remove(entry);
    size--;
  }

  void clear() {
    size = 0;
  }

  /** The entry that a lookup of a key would go by: its own, or else the short one. */
  @Nullable FingerprintEntry find(FingerprintEntry key) {
    FingerprintEntry found = null;
    for (int i = 0; i < size; i++) {
      if (get(i).names(key)) {
        return get(i);
      }
      found = get(i).extent == Extent.SHORT ? get(i) : found;
    }
    return found;
  }

  boolean hasShort() {
    return size > 0 && get(0).extent == Extent.SHORT;
  }

  /** Forgets all but the fingerprint of a key that is alone here. */
  void shorten() {
    get(0).set(Extent.SHORT, prefix(), 0, get(0).count);
  }

  void writeTo(Fingerprints.Sink sink) throws IOException {
    for (int i = 0; i < size; i++) {
      sink.accept(get(i));
    }
  }
}
