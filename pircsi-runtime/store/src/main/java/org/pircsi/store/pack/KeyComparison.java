package org.pircsi.store.pack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.pircsi.format.layout.FileLayout;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Layout;
import org.pircsi.store.file.DatabaseFile;

/** Counts the keys in which two versions differ, from their records, whatever their layouts. */
public final class KeyComparison {
  private KeyComparison() {}

  /** A version's keys in the order of their hashes. */
  private interface Keys {
    /** The next hash, or {@link StoredEntries#END}. */
    long hash();

    /** Moves past a hash, and gives the name of each key that has it with a sum of its values. */
    Map<ByteBuffer, Long> take(long hash) throws IOException;
  }

  /** Compares an old version with the next one's records, given end to end. */
  public static KeyChanges between(DatabaseFile old, Layout next, InputStream nextRecords)
      throws IOException {
    if (next.keys().isEmpty()) {
      return KeyChanges.NONE;
    }
    Keys before = keysOf(old.manifest().layout(), old.records(0));
    Keys after = keysOf(next, nextRecords);
    long added = 0;
    long changed = 0;
    long removed = 0;
    for (long hash; (hash = Math.min(before.hash(), after.hash())) != StoredEntries.END; ) {
      Map<ByteBuffer, Long> gone = before.take(hash);
      for (Map.Entry<ByteBuffer, Long> key : after.take(hash).entrySet()) {
        Long sum = gone.remove(key.getKey());
        added += sum == null ? 1 : 0;
        changed += sum == null || sum.equals(key.getValue()) ? 0 : 1;
      }
      removed += gone.size();
    }
    return new KeyChanges(added, changed, removed);
  }

  private static Keys keysOf(Layout layout, InputStream records) throws IOException {
    return layout instanceof KeyedLayout keyed
        ? new Streamed(new StoredEntries(keyed, records))
        : new Listed(layout, records);
  }

  /** The sum serves a report alone, so two checksums will do. */
  private static void addValue(Map<ByteBuffer, Long> sums, ByteBuffer name, byte[] value) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(value);
    second.update(value);
    long sum = (first.getValue() << Integer.SIZE) | second.getValue();
    sums.merge(name, sum, (earlier, later) -> 31 * earlier + later + 1);
  }

  private record Streamed(StoredEntries entries) implements Keys {
    @Override
    public long hash() {
      return entries.hash();
    }

    @Override
    public Map<ByteBuffer, Long> take(long hash) throws IOException {
      Map<ByteBuffer, Long> sums = new HashMap<>(2);
      for (; entries.hash() == hash; entries.advance()) {
        addValue(sums, entries.name(), entries.value());
      }
      return sums;
    }
  }

  /** Files with a record each, which lie in no order and are few enough to sort in memory. */
  private static final class Listed implements Keys {
    private final NavigableMap<Long, Map<ByteBuffer, Long>> byHash = new TreeMap<>();

    Listed(Layout layout, InputStream records) throws IOException {
      byte[] record = new byte[layout.shape().recordLength()];
      for (int index = 0; index < layout.shape().recordCount(); index++) {
        records.readNBytes(record, 0, record.length);
        byte[] name = FileLayout.nameIn(record);
        if (!Arrays.equals(name, FileLayout.vacantName())) {
          addValue(
              byHash.computeIfAbsent(KeyedLayout.hash(name), hash -> new HashMap<>(2)),
              ByteBuffer.wrap(name),
              layout.content(index, record));
        }
      }
    }

    @Override
    public long hash() {
      return byHash.isEmpty() ? StoredEntries.END : byHash.firstKey();
    }

    @Override
    public Map<ByteBuffer, Long> take(long hash) {
      Map<ByteBuffer, Long> sums = byHash.remove(hash);
      return sums == null ? new HashMap<>() : sums;
    }
  }
}
