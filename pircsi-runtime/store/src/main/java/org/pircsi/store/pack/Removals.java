package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.EntrySink;
import org.pircsi.store.source.HashSink;

/** The keys that a change list takes out of a database. */
public interface Removals {
  Removals NONE = (keys, hashes) -> {};

  /** Reads them once, into the sink that fits the database. Values and counts are ignored. */
  void readInto(EntrySink keys, HashSink hashes) throws IOException;

  /** Reads them for a database that does not hash its keys. */
  default void readKeysInto(EntrySink keys) throws IOException {
    readInto(
        keys,
        (hash, count) -> {
          throw PircsiException.invalid("this database holds keys; list those to remove");
        });
  }

  /** Tells of removals that did nothing, since a list in the wrong form has only such. */
  static void noteUnknown(long count, Progress listener) {
    if (count > 0) {
      listener.note(
          count + (count == 1 ? " key to remove was" : " keys to remove were") + " not there");
    }
  }
}
