package org.pircsi.store.source;

import java.io.IOException;

/** Takes the hashes of passwords and their counts, in any order, and allocates nothing for each. */
@FunctionalInterface
public interface HashSink {
  /**
   * Takes one hash. If it comes again, the larger count stands.
   *
   * @param hash 20 bytes of SHA-1 or 16 of NTLM, in an array that the caller may use again
   * @param count how often the password was seen, 0 or more
   * @throws IOException if the hash cannot be stored
   */
  void accept(byte[] hash, long count) throws IOException;
}
