package org.pircsi.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.store.source.Quoted;

/** Finds the key with the most data, which sets the price of every lookup, and tells of it. */
final class LargestKey {
  private static final int NOTEWORTHY_LOOKUP = 1 << 20;
  private static final int NOTEWORTHY_KEY = 1 << 12;
  private static final int NOTEWORTHY_FACTOR = 16;
  private static final int SHOWN_BYTES = 256;

  private byte[] key = {};
  private long bytes;

  void offer(byte[] candidate, long candidateBytes) {
    if (candidateBytes > bytes) {
      key = candidate;
      bytes = candidateBytes;
    }
  }

  String shown() {
    return Quoted.of(new String(key, 0, Math.min(key.length, SHOWN_BYTES), UTF_8));
  }

  /** Notes the cost if it is high, or if this key makes it far higher than the others would. */
  void report(KeyedLayout layout, long allBytes, Progress listener) {
    long lookup = (long) layout.recordsPerKey() * layout.shape().recordLength();
    long others = layout.keyCount() - 1;
    long average = (allBytes - bytes) / Math.max(1, others);
    boolean standsOut = others > 0 && bytes >= NOTEWORTHY_FACTOR * average;
    if (lookup >= NOTEWORTHY_LOOKUP || (standsOut && bytes >= NOTEWORTHY_KEY)) {
      listener.note(
          String.format(
              Locale.ROOT,
              "every lookup fetches %d bytes, so that the key with the most data looks like any"
                  + " other: %s has %d bytes%s",
              lookup,
              shown(),
              bytes,
              standsOut
                  ? " and the others " + average + " on average; leave it out or split it"
                  : ""));
    }
  }
}
