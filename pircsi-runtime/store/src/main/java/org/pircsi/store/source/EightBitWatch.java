package org.pircsi.store.source;

import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Finds 8-bit text in a UTF-16 file, as when one shell appends to what another wrote. It decodes
 * without a fault, two letters to a Chinese character, and its line ends vanish. So this looks for
 * runs of characters whose two bytes are both ASCII text, with line ends among those bytes.
 */
final class EightBitWatch {
  private static final char SWAPPED_MARK = 0xFFFE;
  private static final char SWAPPED_LINE_FEED = 0x0A00;

  /** CR and LF in one unit, which is no character. */
  private static final char PAIRED_LINE_END = 0x0A0D;

  /** Real text is this long by chance only in kana and Indic scripts. */
  private static final int LONG_RUN = 12;

  private static final int SHORT_RUN = 2;

  /** A last line that is no longer than this may as well be a real word. */
  private static final int CHINESE_NAME = 3;

  private static final char FIRST_SYMBOL = 0x2000;

  private final boolean bigEndian;
  private int run;
  private int alphabetic;
  private boolean hasLineFeed;
  private boolean endsInLineFeed;
  private boolean sawWideText;

  private EightBitWatch(boolean bigEndian) {
    this.bigEndian = bigEndian;
  }

  /** A watch for UTF-16, and none for other encodings. */
  static @Nullable EightBitWatch of(Charset charset) {
    String name = charset.name();
    return name.contains("UTF-16") ? new EightBitWatch(!name.contains("LE")) : null;
  }

  /** Looks at more text. If it holds 8-bit text, the buffer is cut there and true is returned. */
  boolean cutsAtEightBitText(CharBuffer text, boolean last) {
    for (int at = 0; at < text.limit(); at++) {
      if (gives8BitAway(text.get(at))) {
        text.limit(at);
        return true;
      }
    }
    return last && isWord() && (endsInLineFeed || (!sawWideText && run > CHINESE_NAME));
  }

  private boolean gives8BitAway(char unit) {
    if (unit == SWAPPED_MARK || unit == SWAPPED_LINE_FEED || unit == PAIRED_LINE_END) {
      return true;
    }
    int high = unit >> Byte.SIZE;
    int low = unit & 0xFF;
    if (isAsciiText(high) && isAsciiText(low)) {
      run++;
      alphabetic += high <= '\r' || (unit > 0x3040 && unit < 0x3080) ? 1 : 0;
      hasLineFeed |= high == '\n' || low == '\n';
      endsInLineFeed = (bigEndian ? low : high) == '\n';
      return run >= LONG_RUN && hasLineFeed && isWord();
    }
    boolean resumes = unit == '\uFEFF' || (!sawWideText && unit > ' ' && unit <= '~');
    boolean wholeLines = isWord() && endsInLineFeed && resumes;
    sawWideText |= run > 0 || (unit >= FIRST_SYMBOL && unit != '\uFEFF');
    run = 0;
    alphabetic = 0;
    hasLineFeed = false;
    return wholeLines;
  }

  /** Whether the run could be 8-bit text, and is not mostly letters of an alphabet of its own. */
  private boolean isWord() {
    return run >= SHORT_RUN && 2 * alphabetic <= run;
  }

  private static boolean isAsciiText(int value) {
    return (value >= ' ' && value <= '~') || value == '\t' || value == '\n' || value == '\r';
  }
}
