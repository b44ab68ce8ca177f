package org.pircsi.store.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads a set, one key a line of up to 16 MiB. A key is the line's bytes as they are, without the
 * line end or a byte-order mark. Gzip is unpacked, and UTF-16 and UTF-32 become UTF-8.
 */
public final class LineSource {
  private static final byte[] NO_VALUE = {};

  private LineSource() {}

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the list
   * @param encoding its encoding, unless it has a byte-order mark; null keeps its bytes
   * @param sink takes each key, with an empty value
   * @param listener hears of progress, and of empty lines, which are skipped
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void read(
      Path file, @Nullable Charset encoding, EntrySink sink, SourceListener listener)
      throws IOException {
    Tally empty = new Tally();
    Tally notUtf8 = new Tally();
    try (ByteLines lines = new ByteLines(file, encoding, listener)) {
      for (byte[] line = lines.next(); line != null; line = lines.next()) {
        if (line.length == 0) {
          empty.add(lines.number());
          continue;
        }
        if (TextLines.utf8(line) == null) {
          notUtf8.add(lines.number());
        }
        sink.accept(line, NO_VALUE);
      }
    }
    empty.report(listener, "skipped", "line", "with nothing to use as a key");
    notUtf8.report(
        listener,
        "kept",
        "key",
        "not in UTF-8 byte for byte, which typed text will not match; --encoding converts a list");
  }
}
