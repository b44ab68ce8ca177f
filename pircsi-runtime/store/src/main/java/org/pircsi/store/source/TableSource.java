package org.pircsi.store.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.Dialect.Syntax;

/**
 * Reads CSV, TSV or JSON Lines, in rows of up to 16 MiB. The key is one field's text and the value
 * is the whole row, both in UTF-8. Rows are written in one form, so that the way a table was saved
 * does not show in the database.
 */
public final class TableSource {
  private static final Pattern JSON_NAME = Pattern.compile("\\.(jsonl?|ndjson)(\\.gz)?$");
  private static final Pattern CSV_NAME = Pattern.compile("\\.csv(\\.gz)?$");
  private static final Pattern TSV_NAME = Pattern.compile("\\.(tsv|tab)(\\.gz)?$");
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+(\"|}|$)");

  private TableSource() {}

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the table, which may be compressed with gzip
   * @param dialect the key's column, and whatever should not be detected
   * @param sink takes each row that has a key
   * @param listener hears of progress, of what was detected, and of rows that were skipped
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void read(Path file, Dialect dialect, EntrySink sink, SourceListener listener)
      throws IOException {
    try (ByteLines bytes = new ByteLines(file, dialect.encoding(), listener)) {
      TextLines lines = new TextLines(bytes, listener);
      lines.skipBlankLines();
      List<String> preview = lines.preview();
      if (preview.isEmpty()) {
        listener.note(file + " is empty");
        return;
      }
      String name = file.toString().toLowerCase(Locale.ROOT);
      boolean delimited = dialect.delimiter() != null || dialect.headerLine() > 0;
      boolean json =
          dialect.syntax() != null
              ? dialect.syntax() == Syntax.JSON_LINES
              : !delimited
                  && (JSON_NAME.matcher(name).find()
                      || JSON_START.matcher(preview.get(0)).lookingAt());
      if (json && delimited) {
        throw PircsiException.invalid(
            "--delimiter and --header-line do not apply to JSON Lines; leave them out");
      }
      if (json) {
        new JsonLines(lines, dialect.keyColumn()).read(sink, listener);
      } else {
        TableShape shape = new ShapeDetector(lines, dialect).detect(listener);
        new DelimitedTable(lines, shape, outputDelimiter(name, dialect, shape.delimiter()))
            .read(sink, listener);
      }
    }
  }

  /** A table stays the kind that its name says, whichever delimiter it was saved with. */
  private static char outputDelimiter(String name, Dialect dialect, char found) {
    if (dialect.delimiter() != null || !dialect.quotes()) {
      return found;
    }
    if (dialect.syntax() != null) {
      return dialect.syntax() == Syntax.TSV ? '\t' : ',';
    }
    boolean tsv =
        TSV_NAME.matcher(name).find() || (found == '\t' && !CSV_NAME.matcher(name).find());
    return tsv ? '\t' : ',';
  }
}
