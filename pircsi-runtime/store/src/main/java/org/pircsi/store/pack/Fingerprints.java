package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.FingerprintEntry;

/** The entries of one version of a fingerprint layout, in order. They can be read many times. */
interface Fingerprints {
  /** Takes an entry that lasts for the call alone. */
  interface Sink {
    void accept(FingerprintEntry entry) throws IOException;
  }

  /** The bits in a fingerprint. */
  int bits();

  /** Hands over every entry. The last reading may delete what it has read. */
  void read(Sink sink, boolean last) throws IOException;
}
