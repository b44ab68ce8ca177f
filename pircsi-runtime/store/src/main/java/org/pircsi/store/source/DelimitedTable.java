package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.layout.Columns;

/** Turns the rows of a CSV or TSV table, or of a sheet, into entries. */
final class DelimitedTable {
  private final RowSource rows;
  private final TableShape shape;
  private final char outputDelimiter;
  private final KeyRemarks remarks;
  private final Tally keyless = new Tally();
  private final Tally shortRows = new Tally();
  private final Tally joinedRows = new Tally();
  private final Tally skippedComments = new Tally();
  private final Tally keptComments = new Tally();

  /** Takes rows that start at the header, if there is one. */
  DelimitedTable(RowSource rows, TableShape shape, char outputDelimiter, boolean normalized) {
    this.rows = rows;
    this.shape = shape;
    this.outputDelimiter = outputDelimiter;
    this.remarks = new KeyRemarks(normalized);
  }

  Columns read(EntrySink sink, SourceListener listener) throws IOException {
    Row header = shape.header() == null ? null : rows.next();
    boolean commented = shape.header() != null && shape.header().commented();
    boolean anyKey = false;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.isBlank()) {
        continue;
      }
      if (row.isComment() && (header == null || row.usedWidth() != header.usedWidth())) {
        (commented ? skippedComments : keptComments).add(row.line());
        if (commented) {
          continue;
        }
      }
      int width = header == null ? row.width() : widthUnder(header, row);
      String key = shape.keyIndex() < row.width() ? row.fields().get(shape.keyIndex()) : "";
      if (key.isEmpty()) {
        keyless.add(row.line());
        continue;
      }
      remarks.add(key, row.line());
      if (rows.joinedLines(row)) {
        joinedRows.add(row.line());
      }
      anyKey = true;
      sink.accept(key.getBytes(UTF_8), valueOf(row, width).getBytes(UTF_8));
    }
    String column = "column " + (shape.keyIndex() + 1);
    if (!anyKey && keyless.count() > 0) {
      throw rows.fault(
          keyless.first(),
          "neither this row nor any other has a key in "
              + column
              + "; check --key and --delimiter");
    }
    keyless.report(listener, "skipped", "row", "with no key in " + column);
    remarks.report(listener);
    skippedComments.report(listener, "skipped", "comment", "below the header");
    keptComments.report(
        listener, "read", "line", "starting with # as data; remove any that is a comment");
    shortRows.report(listener, "read", "row", "with fewer fields than the header");
    joinedRows.report(
        listener, "read", "row", "with a quoted line break; --no-quotes takes quotes as text");
    if (!anyKey) {
      listener.note("the table is empty: it has no rows");
    }
    return new Columns(
        shape.quotes() ? Columns.Syntax.QUOTED : Columns.Syntax.PLAIN,
        outputDelimiter,
        names(header, commented));
  }

  private static List<String> names(@Nullable Row header, boolean commented) {
    if (header == null) {
      return List.of();
    }
    List<String> fields = (commented ? header.uncommented() : header).fields();
    return fields.subList(0, header.usedWidth()).stream().map(String::strip).toList();
  }

  /** The number of fields that the row's value gets. Empty ones on the right make no difference. */
  private int widthUnder(Row header, Row row) {
    if (!rows.isDelimited()) {
      return Math.max(header.usedWidth(), row.usedWidth());
    }
    if (row.usedWidth() > header.width()) {
      throw rows.fault(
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
