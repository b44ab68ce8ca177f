package org.pircsi.store.pack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.pircsi.format.layout.EntryReader;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyedLayout;

/**
 * Walks once through the keys and values of a {@link KeyedLayout}, in the order of their hashes.
 */
final class StoredEntries {
  /** The hash after the last entry. */
  static final long END = Long.MAX_VALUE;

  private final KeyedLayout layout;
  private final Hasher hasher;
  private final EntryReader<IOException> entries;
  private byte[] name = {};
  private long hash;

  /** Stands at the first entry of some records, given end to end. */
  StoredEntries(KeyedLayout layout, InputStream records) throws IOException {
    this.layout = layout;
    this.hasher = new Hasher(layout.shape().id());
    int length = layout.shape().recordLength();
    this.entries =
        new EntryReader<>(layout, layout.shape().recordCount(), () -> records.readNBytes(length));
    advance();
  }

  void advance() throws IOException {
    if (!entries.next()) {
      hash = END;
      return;
    }
    name = hasher.name(layout.folding().apply(entries.key()));
    hash = KeyedLayout.hash(name);
  }

  long hash() {
    return hash;
  }

  ByteBuffer name() {
    return ByteBuffer.wrap(name);
  }

  byte[] key() {
    return entries.key();
  }

  byte[] value() {
    return entries.value();
  }
}
