package org.pircsi.store.pack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.store.sort.EntrySorter;

/**
 * Merges a sorted change list into a stored version. A key that the list names loses its stored
 * values, and has those that the list adds.
 */
final class ChangedEntries implements EntrySorter.Sink {
  /** The value under which a removal is sorted. */
  static final byte[] REMOVAL = {};

  private final StoredEntries stored;
  private final KeyFolding folding;
  private final EntrySorter.Sink out;

  // The folded keys of one hash.
  private final Set<ByteBuffer> named = new HashSet<>();
  private final Set<ByteBuffer> notYetSeen = new HashSet<>();
  private long current = -1;
  private long lastStored;
  private long unknown;

  ChangedEntries(StoredEntries stored, KeyFolding folding, EntrySorter.Sink out) {
    this.stored = stored;
    this.folding = folding;
    this.out = out;
  }

  /** The value under which an addition is sorted: one byte longer, so never a removal's. */
  static byte[] addition(byte[] value) {
    return Arrays.copyOf(value, value.length + 1);
  }

  @Override
  public void accept(long hash, byte[] key, byte[] marked) throws IOException {
    if (hash != current) {
      keepUpTo(hash);
    }
    ByteBuffer folded = ByteBuffer.wrap(folding.apply(key));
    named.add(folded);
    if (marked.length == REMOVAL.length) {
      notYetSeen.add(folded);
    } else {
      out.accept(hash, key, Arrays.copyOf(marked, marked.length - 1));
    }
  }

  /** Passes on what is left of the stored version. */
  void finish(Progress listener) throws IOException {
    keepUpTo(StoredEntries.END);
    Removals.noteUnknown(unknown, listener);
  }

  private void keepUpTo(long hash) throws IOException {
    for (; stored.hash() < hash; stored.advance()) {
      if (stored.hash() < lastStored) {
        // Two JDKs can fold a character that is new to Unicode differently.
        throw PircsiException.invalid(
            "the database's keys are out of order for this JDK; update it from the whole input");
      }
      lastStored = stored.hash();
      ByteBuffer folded = ByteBuffer.wrap(folding.apply(stored.key()));
      if (named.contains(folded)) {
        notYetSeen.remove(folded);
      } else {
        out.accept(stored.hash(), stored.key(), stored.value());
      }
    }
    unknown += notYetSeen.size();
    notYetSeen.clear();
    named.clear();
    current = hash;
  }
}
