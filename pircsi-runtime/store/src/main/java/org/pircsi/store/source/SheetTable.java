package org.pircsi.store.source;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.codec.Workbook;
import org.pircsi.format.layout.Columns;
import org.pircsi.store.unpack.Spreadsheet;

/** Reads one sheet of a workbook, to the same entries as the CSV that it would be saved as. */
final class SheetTable {
  /** Bounds the search for the key's column. */
  private static final int SEARCHED_SHEETS = 20;

  private final Spreadsheet book;
  private final String label;
  private final Dialect dialect;
  private final List<String> names;

  SheetTable(Spreadsheet book, String label, Dialect dialect) {
    this.book = book;
    this.label = label;
    this.dialect = dialect;
    this.names = book.sheets().stream().map(Workbook.Sheet::name).toList();
  }

  Columns read(EntrySink sink, SourceListener listener) throws IOException {
    SheetRows rows = rows(dialect.sheet().isEmpty() ? detectedSheet(listener) : namedSheet());
    Sample sample = rows.sample();
    HeaderFinder finder = new HeaderFinder(rows, dialect);
    boolean empty = sample.rows().isEmpty() && dialect.headerLine() == 0;
    Header header = dialect.header() && !empty ? finder.find(sample, listener) : null;
    int keyIndex = header != null ? header.keyIndex() : empty ? 0 : finder.keyIndexByNumber();
    rows.skipTo(header == null ? 0 : header.row().line());
    TableShape shape = new TableShape(',', true, false, header, keyIndex);
    return new DelimitedTable(rows, shape, ',', dialect.normalized()).read(sink, listener);
  }

  private int namedSheet() {
    return IntStream.concat(
            sheets().filter(i -> names.get(i).equalsIgnoreCase(dialect.sheet())),
            sheets().filter(i -> String.valueOf(i + 1).equals(dialect.sheet())))
        .findFirst()
        .orElseThrow(() -> lacking("sheet " + Quoted.of(dialect.sheet())));
  }

  /** The first visible sheet that has the key's column, since a cover sheet may come before it. */
  private int detectedSheet(SourceListener listener) {
    List<Integer> visible = sheets().filter(i -> book.sheets().get(i).visible()).boxed().toList();
    if (visible.isEmpty()) {
      throw lacking("visible sheet");
    }
    int sheet =
        visible.stream()
            .limit(SEARCHED_SHEETS)
            .filter(this::hasKey)
            .findFirst()
            .orElse(visible.get(0));
    if (names.size() > 1) {
      listener.note(
          "read only the sheet "
              + Quoted.of(names.get(sheet))
              + "; --sheet names another of "
              + Quoted.list(names));
    }
    return sheet;
  }

  private boolean hasKey(int sheet) {
    SheetRows rows = rows(sheet);
    HeaderFinder finder = new HeaderFinder(rows, dialect);
    return rows.sample().rows().stream()
        .anyMatch(row -> dialect.keyNumber() > 0 || finder.namesKey(row));
  }

  private SheetRows rows(int sheet) {
    return new SheetRows(book, sheet, label, dialect.headerLine());
  }

  private IntStream sheets() {
    return IntStream.range(0, names.size());
  }

  private PircsiException lacking(String what) {
    return PircsiException.invalid(
        "%s has no %s; give --sheet one of %s", label, what, Quoted.list(names));
  }
}
