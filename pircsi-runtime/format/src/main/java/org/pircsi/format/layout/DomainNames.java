package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Which spellings are the same domain name: the packer and every client reduce a name to the ASCII
 * that a browser would ask the DNS for. {@code java.net.IDN} does not serve, since it follows
 * IDNA2003, in which faß.de is fass.de.
 */
public final class DomainNames {
  /** Longer keys are no names, and are left alone because the work can take quadratic time. */
  public static final int MAX_LENGTH = 1 << 10;

  /** First and last of each range of invisible code points that browsers drop from a name. */
  private static final int[] DROPPED = {
    0xAD, 0xAD, 0x34F, 0x34F, 0x180B, 0x180F, 0x200B, 0x200B, 0x2060, 0x2064, 0xFE00, 0xFE0F,
    0xFEFF, 0xFEFF, 0x1BCA0, 0x1BCA3, 0xE0100, 0xE01EF
  };

  /** The ranges in which Unicode 14 to 17 added case or normalisation, which JDK 17 lacks. */
  private static final int[] AFTER_UNICODE_13 = {
    0x897, 0x89F, 0x8CA, 0x8D2, 0xC3C, 0xC3C, 0x1715, 0x1715, 0x1AC1, 0x1AEB, 0x1C89, 0x1C8A,
    0x1DFA, 0x1DFA, 0x2C2F, 0x2C2F, 0x2C5F, 0x2C5F, 0xA7C0, 0xA7C1, 0xA7CB, 0xA7F4, 0x10570,
    0x105E4, 0x10781, 0x107BA, 0x10D50, 0x10D85, 0x10EFA, 0x10EFF, 0x10F82, 0x10F85, 0x11070,
    0x11070, 0x11382, 0x113D0, 0x11F41, 0x11F42, 0x1611E, 0x1612F, 0x16D63, 0x16D6A, 0x16EA0,
    0x16ED3, 0x1CCD6, 0x1CCF9, 0x1E030, 0x1E08F, 0x1E2AE, 0x1E2AE, 0x1E4EC, 0x1E6F5
  };

  private static final int SHARP_S = 0xDF;
  private static final int CAPITAL_SHARP_S = 0x1E9E;
  private static final int FINAL_SIGMA = 0x3C2;
  private static final int DOTLESS_I = 0x131;
  private static final char IDEOGRAPHIC_FULL_STOP = '\u3002';

  private DomainNames() {}

  /**
   * The bytes that a name is compared by. It never fails, and changes nothing when applied again. A
   * key that is too long or not UTF-8 stays as it is.
   */
  public static byte[] canonical(byte[] key) {
    if (key.length > MAX_LENGTH) {
      return key;
    }
    byte[] name = key.clone();
    for (int at = 0; at < name.length; at++) {
      if (name[at] < 0) {
        return international(key);
      }
      name[at] = (byte) lowerAscii(name[at]);
    }
    return withoutFinalDots(name);
  }

  private static byte[] international(byte[] key) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(key)).toString();
    } catch (CharacterCodingException notText) {
      return key;
    }
    StringJoiner name = new StringJoiner(".");
    for (String label : mapped(text).replace(IDEOGRAPHIC_FULL_STOP, '.').split("\\.", -1)) {
      name.add(label.chars().allMatch(c -> c < 0x80) ? label : "xn--" + Punycode.encode(label));
    }
    return withoutFinalDots(name.toString().getBytes(US_ASCII));
  }

  private static String mapped(String text) {
    StringBuilder done = new StringBuilder();
    StringBuilder run = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      if (within(AFTER_UNICODE_13, point)) {
        done.append(folded(run)).appendCodePoint(point);
        run.setLength(0);
      } else if (!within(DROPPED, point)) {
        run.appendCodePoint(point);
      }
    }
    return done.append(folded(run)).toString();
  }

  private static String folded(CharSequence run) {
    StringBuilder folded = new StringBuilder();
    Normalizer.normalize(run, Normalizer.Form.NFKC)
        .codePoints()
        .forEach(point -> folded.append(folded(point)));
    return Normalizer.normalize(folded, Normalizer.Form.NFKC);
  }

  /** Unicode's case folding, which sends Cherokee to capitals, less the letters that IDNA keeps. */
  private static String folded(int point) {
    String letter = Character.toString(point == CAPITAL_SHARP_S ? SHARP_S : point);
    if (point == SHARP_S
        || point == CAPITAL_SHARP_S
        || point == FINAL_SIGMA
        || point == DOTLESS_I) {
      return letter;
    }
    String upper = letter.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    boolean cherokee = upper.charAt(0) >= 0x13A0 && upper.charAt(0) <= 0x13F5;
    return cherokee ? upper : upper.toLowerCase(Locale.ROOT);
  }

  private static boolean within(int[] ranges, int point) {
    int at = Arrays.binarySearch(ranges, point);
    return at >= 0 || (-at - 1) % 2 == 1;
  }

  private static int lowerAscii(int c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  }

  private static byte[] withoutFinalDots(byte[] name) {
    int length = name.length;
    while (length > 0 && name[length - 1] == '.') {
      length--;
    }
    return length == name.length ? name : Arrays.copyOf(name, length);
  }
}
