package org.pircsi.store.source;

import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Finds 8-bit text in a UTF-16 file, as when one shell appends to what another wrote. It decodes
 * without a fault, two letters to a Chinese character, and its line ends vanish. So this looks for
 * runs of characters whose bytes are UTF-8 text, with line ends among those bytes.
 */
final class EightBitWatch {
  private static final char MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;
  private static final char SWAPPED_LINE_FEED = 0x0A00;

  /** CR and LF in one unit, which is no character. */
  private static final char PAIRED_LINE_END = 0x0A0D;

  /** Real text has a run this long by chance only in kana and Indic scripts. */
  private static final int LONG_RUN = 12;

  private static final int SHORT_RUN = 2;

  /** A last line that is no longer than this may as well be a real word. */
  private static final int CHINESE_NAME = 3;

  private static final char FIRST_SYMBOL = 0x2000;

  private final boolean bigEndian;
  private int run;
  private int alphabetic;
  private int continuationsDue;
  private boolean hasLineFeed;
  private boolean endsInLineFeed;
  private boolean sawWideText;
  private char last;
  private char beforeLast;

  private EightBitWatch(boolean bigEndian) {
    this.bigEndian = bigEndian;
  }

  /** A watch for UTF-16, and none for other encodings. */
  static @Nullable EightBitWatch of(Charset charset) {
    String name = charset.name();
    return name.contains("UTF-16") ? new EightBitWatch(!name.contains("LE")) : null;
  }

  /** Looks at more text. If it holds 8-bit text, the buffer is cut there and true is returned. */
  boolean cutsAtEightBitText(CharBuffer text, boolean atEnd) {
    for (int at = 0; at < text.limit(); at++) {
      beforeLast = last;
      last = text.get(at);
      if (givesAway(last)) {
        text.limit(at);
        return true;
      }
    }
    return atEnd && endsAsEightBitText();
  }

  private boolean givesAway(char unit) {
    if (unit == SWAPPED_MARK || unit == SWAPPED_LINE_FEED || unit == PAIRED_LINE_END) {
      return true;
    }
    int high = unit >> Byte.SIZE;
    int first = bigEndian ? high : unit & 0xFF;
    int second = bigEndian ? unit & 0xFF : high;
    if (continuesText(first) && continuesText(second)) {
      run++;
      alphabetic += high <= '\r' || isHiragana(unit) ? 1 : 0;
      hasLineFeed |= first == '\n' || second == '\n';
      endsInLineFeed = second == '\n';
      return run >= LONG_RUN && hasLineFeed && isWord();
    }
    boolean resumes = unit == MARK || (!sawWideText && unit > ' ' && unit <= '~');
    boolean wholeLines = isWord() && endsInLineFeed && resumes;
    sawWideText |= run > 0 || (unit >= FIRST_SYMBOL && unit != MARK);
    run = 0;
    alphabetic = 0;
    continuationsDue = 0;
    hasLineFeed = false;
    return wholeLines;
  }

  /** In any code page, a final LF reads as an Indic letter, which follows no Chinese one. */
  private boolean endsAsEightBitText() {
    boolean strayLineFeed =
        !bigEndian
            && last >> Byte.SIZE == '\n'
            && beforeLast >= 0x3000
            && !Character.isSurrogate(beforeLast);
    return strayLineFeed || (isWord() && (endsInLineFeed || (!sawWideText && run > CHINESE_NAME)));
  }

  /** Whether the run could be 8-bit text, and is not mostly letters of an alphabet of its own. */
  private boolean isWord() {
    return run >= SHORT_RUN && 2 * alphabetic <= run;
  }

  private static boolean isHiragana(char unit) {
    return unit > 0x3040 && unit < 0x30A0;
  }

  /** Whether the run's bytes are still UTF-8 without control characters, with one more. */
  private boolean continuesText(int value) {
    if (continuationsDue > 0) {
      continuationsDue--;
      return value >> 6 == 2;
    }
    if (value >= 0xC2 && value <= 0xF4) {
      continuationsDue = value < 0xE0 ? 1 : value < 0xF0 ? 2 : 3;
      return true;
    }
    return (value >= ' ' && value <= '~') || value == '\t' || value == '\n' || value == '\r';
  }
}
