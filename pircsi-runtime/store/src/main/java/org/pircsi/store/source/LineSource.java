package org.pircsi.store.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.store.unpack.Contents;

/**
 * Reads a set, one key a line of up to 16 MiB. A key is the line's bytes as they are, without the
 * line end or a byte-order mark. UTF-16 and UTF-32 become UTF-8.
 */
public final class LineSource {
  static final byte[] NO_VALUE = {};

  private static final Pattern JSON_STRINGS =
      Pattern.compile("\\s*+\\[\\s*+(\"|]\\s*+$|[-0-9.]++\\s*+,)");
  private static final Pattern JSON_OBJECTS = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");
  private static final int LEAST_TABLE_ROWS = 3;
  private static final int TITLE_LINES = 3;
  private static final int RARE = 1000;

  private LineSource() {}

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the list
   * @param encoding its encoding, unless it has a byte-order mark; null keeps its bytes
   * @param normalized whether the database compares keys in a Unicode normal form
   * @param sink takes each key, with an empty value
   * @param listener hears of progress, of empty lines, and of keys that may not be meant
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void read(
      Path file,
      @Nullable Charset encoding,
      boolean normalized,
      EntrySink sink,
      SourceListener listener)
      throws IOException {
    try (Contents contents = Input.contents(file, listener)) {
      TextFile text =
          TextFile.toPack(Input.reading(Input.label(file), contents::only), encoding, "");
      otherFormat(text).ifPresent(listener::note);
      read(text, normalized, sink, listener);
    }
  }

  static void read(TextFile text, boolean normalized, EntrySink sink, SourceListener listener)
      throws IOException {
    Tally empty = new Tally();
    Tally notUtf8 = new Tally();
    Tally comments = new Tally();
    KeyRemarks remarks = new KeyRemarks(normalized);
    ByteLines lines = new ByteLines(text);
    for (byte[] line = lines.next(); line != null; line = lines.next()) {
      if (line.length == 0) {
        empty.add(lines.number());
        continue;
      }
      String key = TextLines.utf8(line);
      if (key == null) {
        notUtf8.add(lines.number());
      } else {
        remarks.add(key, lines.number());
        if (hasComment(key)) {
          comments.add(lines.number());
        }
      }
      sink.accept(line, NO_VALUE);
    }
    if (empty.count() == lines.number()) {
      listener.note(text.label() + " is empty");
      return;
    }
    empty.report(listener, "skipped", "line", "with nothing to use as a key");
    notUtf8.report(
        listener,
        "kept",
        "key",
        "not in UTF-8 byte for byte, which typed text will not match; --encoding converts a list");
    // In a long list of passwords, a few keys look like anything.
    if (comments.first() <= TITLE_LINES || comments.count() >= lines.number() / RARE) {
      comments.report(
          listener,
          "kept",
          "key",
          "with what looks like a comment; --format domains drops comments");
    }
    remarks.report(listener);
  }

  private static boolean hasComment(String line) {
    int hash = line.indexOf('#');
    return hash == 0
        || (hash > 0 && line.charAt(hash - 1) <= ' ')
        || line.startsWith("//")
        || line.startsWith("! ")
        || line.contains(" //")
        || line.contains(" ! ");
  }

  private static Optional<String> otherFormat(TextFile text) {
    String head = text.head(LookAlike.HEAD_LENGTH);
    String looks = text.label() + " looks like ";
    if (JSON_STRINGS.matcher(head).lookingAt()) {
      return Optional.of(
          looks + "a JSON array, but is read as lines; --format json reads its items");
    }
    if (JSON_OBJECTS.matcher(head).lookingAt()) {
      return Optional.of(looks + "a JSON table, but is read as lines; --key FIELD reads its rows");
    }
    return LookAlike.of(head)
        .map(kind -> kind.note(text.label()))
        .or(
            () ->
                isTable(head)
                    ? Optional.of(
                        looks + "a table, but each whole line is a key; --key COLUMN names one")
                    : Optional.empty());
  }

  /** Whether the first lines all have one delimiter. The last of them may be cut. */
  private static boolean isTable(String head) {
    List<String> lines =
        head.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).limit(50).toList();
    return lines.size() >= LEAST_TABLE_ROWS
        && ",;\t"
            .chars()
            .anyMatch(
                c ->
                    lines.stream().limit(lines.size() - 1L).allMatch(line -> line.indexOf(c) >= 0));
  }
}
