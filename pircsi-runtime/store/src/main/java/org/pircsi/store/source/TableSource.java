package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Columns;
import org.pircsi.store.source.Dialect.Syntax;
import org.pircsi.store.unpack.Contents;
import org.pircsi.store.unpack.Part;
import org.pircsi.store.unpack.Peekable;
import org.pircsi.store.unpack.Spreadsheet;

/**
 * Reads CSV, TSV, JSON or xlsx, in rows of up to 16 MiB. The key is one field's text and the value
 * is the whole row, both in UTF-8. Rows are written in one form, so that the way a table was saved
 * does not show in the database.
 */
public final class TableSource {
  private static final Pattern JSON_NAME = Pattern.compile("\\.(jsonl?|ndjson)$");
  private static final Pattern JSON_LINES_NAME = Pattern.compile("\\.(jsonl|ndjson)$");
  private static final Pattern TSV_NAME = Pattern.compile("\\.(tsv|tab)$");
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+((\\[\\s*+)?\\{\\s*+(\"|}|$)|\\[\\s*+([\"\\[]|]\\s*+$))");

  private final Dialect dialect;
  private final EntrySink sink;
  private final SourceListener listener;

  private TableSource(Dialect dialect, EntrySink sink, SourceListener listener) {
    this.dialect = dialect;
    this.sink = sink;
    this.listener = listener;
  }

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the table, which may be compressed or alone in an archive
   * @param dialect the key's column, and whatever should not be detected
   * @param sink takes each row that has a key
   * @param listener hears of progress, of what was detected, and of rows that were skipped
   * @return how a value splits into named fields
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static Columns read(Path file, Dialect dialect, EntrySink sink, SourceListener listener)
      throws IOException {
    return new TableSource(dialect, sink, listener).read(file, false);
  }

  /**
   * Reads the keys of a table, or else a list of one key a line.
   *
   * @param file a table like the one that was packed, or a list
   * @param dialect the table's dialect
   * @param sink takes each key; its value means nothing
   * @param listener hears of progress and of what was detected
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void readKeys(Path file, Dialect dialect, EntrySink sink, SourceListener listener)
      throws IOException {
    new TableSource(dialect, sink, listener).read(file, true);
  }

  private Columns read(Path file, boolean mayBeList) throws IOException {
    try (Contents contents = Input.contents(file, listener)) {
      Part part = Input.reading(Input.label(file), contents::only);
      if (part.workbook()) {
        return readSheet(part, contents);
      }
      TextFile text = TextFile.toPack(part, dialect.encoding(), dialect.keyColumn());
      String name = part.name().toLowerCase(Locale.ROOT);
      if (mayBeList && !seesTable(text)) {
        LineSource.read(text, dialect.normalized(), sink, listener);
        return Columns.JSON;
      }
      if (!mayBeList && (dialect.syntax() == Syntax.XLSX || !dialect.sheet().isEmpty())) {
        throw PircsiException.invalid(
            "%s is not an xlsx workbook, which --sheet and --format xlsx are for", part.label());
      }
      return isJson(text, name) ? readJson(text, name) : readDelimited(text, name);
    }
  }

  private Columns readSheet(Part part, Contents contents) throws IOException {
    if (dialect.syntax() != null && dialect.syntax() != Syntax.XLSX) {
      throw PircsiException.invalid(
          "%s is an xlsx workbook, which is not the --format given", part.label());
    }
    if (dialect.delimiter() != null || !dialect.quotes()) {
      throw PircsiException.invalid(
          "--delimiter and --no-quotes do not apply to a workbook; leave them out");
    }
    try (Spreadsheet book = Input.reading(part.label(), () -> Spreadsheet.open(part, contents))) {
      return new SheetTable(book, part.label(), dialect).read(sink, listener);
    }
  }

  private boolean isJson(TextFile text, String name) {
    boolean delimited = dialect.delimiter() != null || dialect.headerLine() > 0;
    boolean stated = dialect.syntax() == Syntax.JSON_LINES || dialect.syntax() == Syntax.JSON;
    if (stated && delimited) {
      throw PircsiException.invalid(
          "--delimiter and --header-line do not apply to JSON; leave them out");
    }
    return dialect.syntax() != null
        ? stated
        : !delimited && (JSON_NAME.matcher(name).find() || startsAsJson(text));
  }

  private static boolean startsAsJson(TextFile text) {
    return JSON_START.matcher(text.head(LookAlike.HEAD_LENGTH)).lookingAt();
  }

  private Columns readJson(TextFile text, String name) throws IOException {
    JsonOutline outline = new JsonOutline(text, dialect.keyColumn());
    boolean statedLines =
        dialect.syntax() != null
            ? dialect.syntax() == Syntax.JSON_LINES
            : JSON_LINES_NAME.matcher(name).find();
    boolean anyRow;
    if (statedLines || (dialect.syntax() == null && outline.isLines())) {
      TextLines lines = new TextLines(new ByteLines(text), listener);
      JsonRows rows = new JsonRows(lines, dialect, sink);
      rows.addAll(lines);
      rows.report(listener);
      anyRow = rows.count() > 0;
      if (rows.count() == 1 && !outline.isSequence() && !statedLines) {
        listener.note(
            "read one object as one row; if it is a map, --format json makes a row of each entry");
      }
    } else {
      anyRow = new JsonTable(text, outline, dialect, sink).read(listener);
    }
    if (!anyRow) {
      listener.note(text.label() + " is empty");
    }
    return Columns.JSON;
  }

  private Columns readDelimited(TextFile text, String name) throws IOException {
    LookAlike.of(text.head(LookAlike.HEAD_LENGTH))
        .ifPresent(kind -> listener.note(kind.note(text.label())));
    TextLines lines = new TextLines(new ByteLines(text), listener);
    lines.skipBlankLines();
    if (lines.preview().isEmpty()) {
      listener.note(text.label() + " is empty");
      return Columns.JSON;
    }
    TableShape shape = new ShapeDetector(lines, dialect).detect(listener);
    char delimiter = outputDelimiter(name, shape.delimiter());
    return new DelimitedTable(new RowReader(lines, shape), shape, delimiter, dialect.normalized())
        .read(sink, listener);
  }

  /** Looks at a copy of the first lines, so that either reader can still have them all. */
  private boolean seesTable(TextFile text) throws IOException {
    byte[] head = text.head(LookAlike.HEAD_LENGTH).getBytes(UTF_8);
    TextFile copy =
        new TextFile(text.label(), new Peekable(new ByteArrayInputStream(head)), text.encoding());
    return startsAsJson(text)
        || new ShapeDetector(new TextLines(new ByteLines(copy), listener), dialect).seesTable();
  }

  /** A table stays the kind that its name says, whichever delimiter it was saved with. */
  private char outputDelimiter(String name, char found) {
    if (dialect.delimiter() != null || !dialect.quotes()) {
      return found;
    }
    if (dialect.syntax() != null) {
      return dialect.syntax() == Syntax.TSV ? '\t' : ',';
    }
    boolean tsv = TSV_NAME.matcher(name).find() || (found == '\t' && !name.endsWith(".csv"));
    return tsv ? '\t' : ',';
  }
}
