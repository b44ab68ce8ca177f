package org.pircsi.store.pack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Entries;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.store.sort.EntrySorter;
import org.pircsi.store.sort.Scratch;

/**
 * A keyed input in hash order, on disk. Hashes and lengths lie apart from the encoded entries, so
 * that trying out a layout reads 12 bytes an entry.
 */
final class SortedEntries implements EntrySorter.Sink {
  /** The most bytes of values under one key. */
  static final int MAX_VALUE_BYTES = 1 << 27;

  private static final int MAX_GROUP_BYTES = MAX_VALUE_BYTES + (1 << 20);
  private static final byte[] NO_KEY = {};

  /** Takes an entry's home and place in a stream, and its length. */
  interface Placed {
    void accept(long home, long start, int length) throws IOException;
  }

  private final Kind kind;
  private final KeyFolding folding;
  private final Scratch index;
  private final Scratch bodies;
  private final LargestKey largest = new LargestKey();
  private long keyCount;
  private long inputBytes;

  // Entries of one hash: nearly always one key, but 40 bits do collide.
  private long groupHash = -1;
  private long groupBytes;
  private byte[] firstKey = NO_KEY;
  private Set<ByteBuffer> groupKeys = Set.of();
  private Set<ByteBuffer> groupSpellings = Set.of();

  SortedEntries(Kind kind, KeyFolding folding, Scratch index, Scratch bodies) {
    this.kind = kind;
    this.folding = folding;
    this.index = index;
    this.bodies = bodies;
  }

  @Override
  public void accept(long hash, byte[] key, byte[] value) throws IOException {
    if (hash != groupHash) {
      startGroup(hash, key);
    } else if (!joinGroup(key) && kind == Kind.SET) {
      return;
    }
    long start = bodies.length();
    for (byte[] part : Entries.encode(kind, key, value)) {
      bodies.put(part, 0, part.length);
    }
    int length = (int) (bodies.length() - start);
    index.putLong(hash);
    index.putInt(length);
    inputBytes += (kind == Kind.SET ? key.length : value.length) + 1L;
    groupBytes += length;
    largest.offer(key, groupBytes);
    if (groupBytes > MAX_GROUP_BYTES) {
      throw PircsiException.invalid(
          "the key %s has more than %d MiB of values, and every lookup would fetch as much;"
              + " choose a --key that fewer rows share",
          largest.shown(), MAX_VALUE_BYTES >> 20);
    }
  }

  private void startGroup(long hash, byte[] key) {
    groupHash = hash;
    groupBytes = 0;
    firstKey = key;
    groupKeys = Set.of();
    groupSpellings = Set.of();
    keyCount++;
  }

  /** Returns whether the key is spelt as none before it. */
  private boolean joinGroup(byte[] key) {
    if (groupKeys.isEmpty()) {
      groupKeys = new HashSet<>(Set.of(ByteBuffer.wrap(folding.apply(firstKey))));
      groupSpellings = new HashSet<>(Set.of(ByteBuffer.wrap(firstKey)));
    }
    boolean newSpelling = groupSpellings.add(ByteBuffer.wrap(key));
    if (newSpelling && groupKeys.add(ByteBuffer.wrap(folding.apply(key)))) {
      keyCount++;
    }
    return newSpelling;
  }

  /** Lays the entries out over a span, each at its home or right after the one before. */
  void place(long span, Placed each) throws IOException {
    long end = 0;
    for (Scratch.Reader in = index.reader(); in.hasMore(); ) {
      long home = KeyedLayout.home(in.getLong(), span);
      long start = Math.max(home, end);
      int length = in.getInt();
      each.accept(home, start, length);
      end = start + length;
    }
  }

  /** The encoded entries, end to end. */
  Scratch.Reader bodies() throws IOException {
    return bodies.reader();
  }

  long encodedBytes() {
    return bodies.length();
  }

  /** The length of the plainest file that holds these entries, one a line. */
  long inputBytes() {
    return inputBytes;
  }

  LargestKey largest() {
    return largest;
  }

  long keyCount() {
    return keyCount;
  }
}
