package org.pircsi.store.source;

import java.text.Normalizer;

/** Counts the keys that were kept as they are, but that nobody would type that way. */
final class KeyRemarks {
  /** Normalising takes quadratic time on long runs of accents. */
  private static final int LONGEST_CHECKED = 1000;

  private static final char FIRST_ACCENT = 0x300;
  private static final String INVISIBLE = "\u00A0\u202F\u200B\uFEFF\0";

  private final boolean normalized;
  private final Tally spaced = new Tally();
  private final Tally decomposed = new Tally();

  /** Takes whether the database compares keys in a normal form. */
  KeyRemarks(boolean normalized) {
    this.normalized = normalized;
  }

  void add(String key, long line) {
    if (isSpace(key.charAt(0)) || isSpace(key.charAt(key.length() - 1))) {
      spaced.add(line);
    }
    if (!normalized
        && key.length() <= LONGEST_CHECKED
        && mayHaveAccents(key)
        && !Normalizer.isNormalized(key, Normalizer.Form.NFC)) {
      decomposed.add(line);
    }
  }

  void report(SourceListener listener) {
    spaced.report(
        listener,
        "kept",
        "key",
        "with outer spaces, which lookups must include unless you remove them");
    decomposed.report(
        listener,
        "kept",
        "key",
        "with decomposed accents, which typed text will not match without --normalize nfc");
  }

  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || INVISIBLE.indexOf(c) >= 0;
  }

  private static boolean mayHaveAccents(String key) {
    for (int at = 0; at < key.length(); at++) {
      if (key.charAt(at) >= FIRST_ACCENT) {
        return true;
      }
    }
    return false;
  }
}
