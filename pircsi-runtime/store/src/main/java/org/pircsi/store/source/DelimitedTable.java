package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** Turns the rows of a CSV or TSV table into entries. */
final class DelimitedTable {
  private final TextLines lines;
  private final TableShape shape;
  private final char outputDelimiter;
  private final Tally keyless = new Tally();
  private final Tally spacedKeys = new Tally();
  private final Tally shortRows = new Tally();
  private final Tally joinedRows = new Tally();

  DelimitedTable(TextLines lines, TableShape shape, char outputDelimiter) {
    this.lines = lines;
    this.shape = shape;
    this.outputDelimiter = outputDelimiter;
  }

  void read(EntrySink sink, SourceListener listener) throws IOException {
    RowReader rows = new RowReader(lines, shape);
    Row header = shape.header() == null ? null : rows.next();
    boolean anyKey = false;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.isBlank()) {
        continue;
      }
      int width = header == null ? row.width() : widthUnder(header, row);
      String key = shape.keyIndex() < row.width() ? row.fields().get(shape.keyIndex()) : "";
      if (key.isEmpty()) {
        keyless.add(row.line());
        continue;
      }
      if (key.strip().length() != key.length()) {
        spacedKeys.add(row.line());
      }
      // Most TSV has no quoting, so there two stray quotes could swallow the rows between them.
      if (shape.delimiter() == '\t' && lines.number() > row.line()) {
        joinedRows.add(row.line());
      }
      anyKey = true;
      sink.accept(key.getBytes(UTF_8), valueOf(row, width).getBytes(UTF_8));
    }
    String column = "column " + (shape.keyIndex() + 1);
    if (!anyKey && keyless.count() > 0) {
      throw lines.fault(
          keyless.first(),
          "neither this row nor any other has a key in "
              + column
              + "; check --key and --delimiter");
    }
    keyless.report(listener, "skipped", "row", "with no key in " + column);
    spacedKeys.report(listener, "kept", "key", "with outer spaces, which lookups must include");
    shortRows.report(listener, "read", "row", "with fewer fields than the header");
    joinedRows.report(
        listener, "read", "row", "with a quoted line break; --no-quotes takes quotes as text");
  }

  /** The number of fields that the row's value gets. Empty ones on the right make no difference. */
  private int widthUnder(Row header, Row row) {
    if (row.usedWidth() > header.width()) {
      throw lines.fault(
          row.line(),
          "it has "
              + row.usedWidth()
              + " fields, but the header on line "
              + header.line()
              + " has "
              + header.width()
              + "; put quotes around a field that holds "
              + Quoted.of(shape.delimiter())
              + ", or say how to read the file with --delimiter, --header-line or --no-header");
    }
    if (row.width() < header.usedWidth()) {
      shortRows.add(row.line());
    }
    return Math.max(header.usedWidth(), row.usedWidth());
  }

  private String valueOf(Row row, int width) {
    if (!shape.quotes()) {
      return String.join(String.valueOf(outputDelimiter), row.fields());
    }
    StringBuilder value = new StringBuilder();
    for (int column = 0; column < width; column++) {
      if (column > 0) {
        value.append(outputDelimiter);
      }
      String field = column < row.width() ? row.fields().get(column) : "";
      value.append(needsQuotes(field) ? '"' + field.replace("\"", "\"\"") + '"' : field);
    }
    return value.toString();
  }

  /** CSV quotes any field with a quote in it; TSV by custom leaves an inner quote alone. */
  private boolean needsQuotes(String field) {
    return field.indexOf(outputDelimiter) >= 0
        || field.indexOf('\n') >= 0
        || (outputDelimiter == '\t' ? field.startsWith("\"") : field.indexOf('"') >= 0);
  }
}
