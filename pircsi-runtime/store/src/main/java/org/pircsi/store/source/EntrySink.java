package org.pircsi.store.source;

import java.io.IOException;

/** Takes a source's entries, in the source's order. */
@FunctionalInterface
public interface EntrySink {
  /**
   * Takes one entry. Both arrays may be kept.
   *
   * @param key the key, never empty
   * @param value the value, empty for a set
   * @throws IOException if the entry cannot be stored
   */
  void accept(byte[] key, byte[] value) throws IOException;
}
