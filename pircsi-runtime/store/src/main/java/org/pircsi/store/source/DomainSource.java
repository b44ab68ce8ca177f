package org.pircsi.store.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.store.unpack.Contents;

/** Reads the domain names of a hosts file, an Adblock list, a plain list or a JSON array. */
public final class DomainSource {
  private static final Pattern JSON_ARRAY = Pattern.compile("\\s*+\\[\\s*+[\"\\]]");
  private static final int HEAD_LENGTH = 4096;

  private DomainSource() {}

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the list
   * @param encoding its encoding, unless it has a byte-order mark; null detects it
   * @param sink takes each name in its canonical form, with an empty value
   * @param listener hears of progress, and of what was left out
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void read(
      Path file, @Nullable Charset encoding, EntrySink sink, SourceListener listener)
      throws IOException {
    try (Contents contents = Input.contents(file, listener)) {
      TextFile text =
          TextFile.toPack(Input.reading(Input.label(file), contents::only), encoding, "");
      DomainRules rules = new DomainRules(sink);
      if (JSON_ARRAY.matcher(text.head(HEAD_LENGTH)).lookingAt()) {
        JsonTokens json = new JsonTokens(text);
        JsonList.forEach(json, rules::add);
        rules.report(text.label(), json, listener);
      } else {
        ByteLines lines = new ByteLines(text);
        readLines(lines, rules, listener);
        rules.report(text.label(), lines, listener);
      }
    }
  }

  /** Lists are merged from many sources, so the comments of one file come in any encoding. */
  private static void readLines(ByteLines lines, DomainRules rules, SourceListener listener)
      throws IOException {
    Tally legacy = new Tally();
    for (byte[] bytes = lines.next(); bytes != null; bytes = lines.next()) {
      String line = TextLines.utf8(bytes);
      if (line == null) {
        line = new String(bytes, TextLines.WINDOWS_1252);
        legacy.add(lines.number());
      }
      rules.add(line, lines.number());
    }
    legacy.report(
        listener,
        "read",
        "line",
        "not in UTF-8 as Windows-1252; --encoding names another encoding");
  }
}
