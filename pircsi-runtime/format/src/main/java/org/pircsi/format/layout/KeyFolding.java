package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * Which spellings are the same key. The packer and every client apply it alike, in any locale.
 *
 * @param ignoreCase whether case is folded
 * @param form the Unicode normalisation form, if any
 * @param rule what the keys are; only text has a case rule and a form
 */
public record KeyFolding(boolean ignoreCase, @Nullable Form form, KeyRule rule) {
  /** Keys match byte for byte. */
  public static final KeyFolding EXACT = new KeyFolding(false, null);

  public static final KeyFolding DOMAINS = new KeyFolding(false, null, KeyRule.DOMAIN);
  public static final KeyFolding SHA1 = new KeyFolding(false, null, KeyRule.SHA1);
  public static final KeyFolding NTLM = new KeyFolding(false, null, KeyRule.NTLM);

  /** Longer keys are left alone, because normalising can take quadratic time. */
  public static final int MAX_FOLDED_LENGTH = 1 << 12;

  private static final List<Form> FORMS = List.of(Form.NFC, Form.NFD, Form.NFKC, Form.NFKD);
  private static final List<KeyRule> RULES =
      List.of(KeyRule.TEXT, KeyRule.DOMAIN, KeyRule.SHA1, KeyRule.NTLM);
  private static final int DOTLESS_I = 0x131;

  /** The stored code for text of any case. Exact text has 0, and the other rules follow. */
  private static final int CASE_IGNORED = 1;

  /** A rule for text. */
  public KeyFolding(boolean ignoreCase, @Nullable Form form) {
    this(ignoreCase, form, KeyRule.TEXT);
  }

  static KeyFolding read(ByteReader in) {
    int code = in.count("key rule", 0, RULES.size());
    if (code > CASE_IGNORED) {
      in.count("normalisation form", 0, 0);
      return new KeyFolding(false, null, RULES.get(code - CASE_IGNORED));
    }
    int form = in.count("normalisation form", 0, FORMS.size());
    return new KeyFolding(code == CASE_IGNORED, form == 0 ? null : FORMS.get(form - 1));
  }

  void writeTo(ByteWriter out) {
    out.u8(rule == KeyRule.TEXT && !ignoreCase ? 0 : CASE_IGNORED + RULES.indexOf(rule));
    out.u8(form == null ? 0 : FORMS.indexOf(form) + 1);
  }

  public boolean isExact() {
    return rule == KeyRule.TEXT && !ignoreCase && form == null;
  }

  /** The rule in a few words, for people. */
  public String describe() {
    if (rule != KeyRule.TEXT) {
      return rule.toString();
    }
    if (form == null) {
      return ignoreCase ? "ignore case" : "exact";
    }
    return ignoreCase ? "ignore case, " + form : form.toString();
  }

  /** The bytes that a key is compared by. Text that is not UTF-8 stays as it is. */
  public byte[] apply(byte[] key) {
    if (rule != KeyRule.TEXT) {
      return rule.apply(key);
    }
    if (isExact() || key.length > MAX_FOLDED_LENGTH) {
      return key;
    }
    if (isAscii(key)) {
      return ignoreCase ? lowerAscii(key) : key;
    }
    try {
      String text = normalize(UTF_8.newDecoder().decode(ByteBuffer.wrap(key)).toString());
      return (ignoreCase ? normalize(foldCase(text)) : text).getBytes(UTF_8);
    } catch (CharacterCodingException notText) {
      return key;
    }
  }

  private String normalize(String text) {
    return form == null ? text : Normalizer.normalize(text, form);
  }

  /**
   * Lower, upper, lower case joins what Unicode's full case folding joins, such as the three sigmas
   * and the sharp s with "ss". It would also join the dotless i to i, which folding keeps apart.
   */
  private static String foldCase(String text) {
    StringBuilder folded = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              String letter = Character.toString(point);
              folded.append(
                  point == DOTLESS_I || casedAfterUnicode13(point)
                      ? letter
                      : letter
                          .toLowerCase(Locale.ROOT)
                          .toUpperCase(Locale.ROOT)
                          .toLowerCase(Locale.ROOT));
            });
    return folded.toString();
  }

  /** Capitals that JDK 25 knows and JDK 17 does not. Folding them would split the two. */
  private static boolean casedAfterUnicode13(int point) {
    return point == 0x1C89
        || point == 0x2C2F
        || point == 0xA7C0
        || (point >= 0xA7CB && point <= 0xA7DC)
        || (point >= 0x10570 && point <= 0x10595)
        || (point >= 0x10D50 && point <= 0x10D65);
  }

  private static boolean isAscii(byte[] key) {
    for (byte next : key) {
      if (next < 0) {
        return false;
      }
    }
    return true;
  }

  private static byte[] lowerAscii(byte[] key) {
    byte[] lower = key.clone();
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] >= 'A' && lower[i] <= 'Z') {
        lower[i] = (byte) (lower[i] + ('a' - 'A'));
      }
    }
    return lower;
  }
}
