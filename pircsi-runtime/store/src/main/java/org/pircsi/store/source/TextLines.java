package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/**
 * The lines of a table as text, with a look ahead. A file that declares no encoding is UTF-8 or
 * Windows-1252 throughout, and its first line beyond ASCII tells which.
 */
final class TextLines implements Faults {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  static final int PREVIEW_LINES = 200;
  static final int PREVIEW_CHARACTERS = 1 << 20;

  /** Western words have few accents in a row; Cyrillic, Greek and CJK code pages give long runs. */
  private static final Pattern OTHER_CODE_PAGE = Pattern.compile("\uFFFD|[^\\x00-\\x7F]{5}");

  private final ByteLines lines;
  private final SourceListener listener;
  private final Deque<String> ahead = new ArrayDeque<>();
  private long firstUtf8;
  private long firstLegacy;

  TextLines(ByteLines lines, SourceListener listener) {
    this.lines = lines;
    this.listener = listener;
  }

  /** The number of the line last returned, from 1. */
  long number() {
    return lines.number() - ahead.size();
  }

  /** Returns the next line, or null at the end. */
  @Nullable String next() {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** Moves on until the next line is the given one, or the file ends. */
  void skipTo(long line) {
    boolean more = true;
    while (more && number() + 1 < line) {
      more = next() != null;
    }
  }

  /** Moves on until the next line holds something, or the file ends. */
  void skipBlankLines() {
    for (String line = next(); line != null; line = next()) {
      if (!line.isBlank()) {
        ahead.addFirst(line);
        return;
      }
    }
  }

  /** Returns the coming lines without taking them; none only at the end. */
  List<String> preview() {
    long characters = ahead.stream().mapToLong(String::length).sum();
    while (ahead.size() < PREVIEW_LINES && characters < PREVIEW_CHARACTERS) {
      String line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.length();
    }
    return new ArrayList<>(ahead);
  }

  @Override
  public PircsiException fault(long line, String problem) {
    return lines.fault(line, problem);
  }

  /** Returns the text of well-formed UTF-8, or null. */
  static @Nullable String utf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
  }

  private @Nullable String read() {
    byte[] bytes = lines.next();
    if (bytes == null) {
      return null;
    }
    String text = utf8(bytes);
    if (text == null) {
      text = legacy(bytes);
    } else if (firstUtf8 == 0 && text.length() != bytes.length) {
      firstUtf8 = lines.number();
    }
    if (firstUtf8 > 0 && firstLegacy > 0) {
      throw fault(
          lines.number(),
          "the file mixes encodings, as line "
              + firstUtf8
              + " is UTF-8 and line "
              + firstLegacy
              + " is not; save it in one, or name it with --encoding");
    }
    // Fixed-width exports leave zeros after a value, but not in a header or before a row.
    int zero = text.indexOf(0);
    if (lines.encoding() == null && (zero == 0 || (zero > 0 && lines.number() == 1))) {
      throw fault(
          lines.number(),
          "it holds a zero byte, which text does not; name the encoding with --encoding, or pack"
              + " binary data with --record-size");
    }
    return text;
  }

  private String legacy(byte[] bytes) {
    if (lines.encoding() != null) {
      throw fault(
          lines.number(), "it is not UTF-8, as the file's byte-order mark says; mend the line");
    }
    String text = new String(bytes, WINDOWS_1252);
    if (OTHER_CODE_PAGE.matcher(text).find()) {
      throw fault(
          lines.number(),
          "it is not UTF-8, and does not look like Windows-1252; name the encoding, as in"
              + " --encoding windows-1251");
    }
    if (new String(bytes, UTF_8).chars().anyMatch(c -> c >= 0x80 && c != '\uFFFD')) {
      throw fault(
          lines.number(),
          "it seems to mix UTF-8 with another encoding; mend the line, or name the file's"
              + " encoding with --encoding");
    }
    if (firstLegacy == 0) {
      firstLegacy = lines.number();
      if (firstUtf8 == 0) {
        listener.note(
            "reading Windows-1252, since line "
                + firstLegacy
                + " is not UTF-8; --encoding names another encoding");
      }
    }
    return text;
  }
}
