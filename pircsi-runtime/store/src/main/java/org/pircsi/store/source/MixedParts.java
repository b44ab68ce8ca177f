package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds, among lines of 8-bit text, the start of something else that was appended: UTF-16,
 * compressed data, or the zeros that a torn download leaves. The keys in it would be lost.
 */
final class MixedParts {
  static final String UTF_16_AND_8_BIT =
      "the file has mixed encodings, as UTF-16 and 8-bit text meet here; save all of it in one";

  private static final Pattern UTF_16 =
      Pattern.compile(
          "^(\\xFF\\xFE|\\xFE\\xFF)|\\xFF\\xFE.\\x00|\\xFE\\xFF\\x00|\\x00(?:[^\\x00]\\x00){2}|^(?:[^\\x00]\\x00){2}$");
  private static final Pattern COMPRESSED =
      Pattern.compile(
          "\\x1F\\x8B\\x08|PK\\x03\\x04|\\xFD7zXZ\\x00|\\x28\\xB5\\x2F\\xFD|BZh[1-9]1AY&SY");
  private static final String HOLE = "\0".repeat(512);

  /** The last line that started with a zero, as each does after a UTF-16 line end. */
  private long zeroAtStart = -1;

  /** Says what is wrong with a line that has unusual bytes, or returns null. */
  @Nullable String problem(byte[] bytes, int from, int to, long number) {
    String line = new String(bytes, from, to - from, ISO_8859_1);
    if (COMPRESSED.matcher(line).find()) {
      return "compressed data starts here, after plain text; unpack each part before you join them";
    }
    if (line.contains(HOLE)) {
      return "it has a long run of zero bytes, as a torn download or binary data does; fetch the"
          + " file again, or pack it with --record-size";
    }
    boolean again = line.startsWith("\0") && zeroAtStart == number - 1;
    zeroAtStart = line.startsWith("\0") ? number : zeroAtStart;
    return again || UTF_16.matcher(line).find() ? UTF_16_AND_8_BIT : null;
  }
}
