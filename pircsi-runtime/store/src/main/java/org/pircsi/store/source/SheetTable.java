package org.pircsi.store.source;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.codec.Workbook;
import org.pircsi.format.layout.Columns;
import org.pircsi.store.unpack.Spreadsheet;

/** Reads one sheet of a workbook, to the same entries as the CSV that it would be saved as. */
final class SheetTable implements RowSource {
  private final String place;
  private final Workbook.Rows rows;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private long lastRow;

  private SheetTable(String place, Workbook.Rows rows) {
    this.place = place;
    this.rows = rows;
  }

  static Columns read(
      Spreadsheet book, String label, Dialect dialect, EntrySink sink, SourceListener listener)
      throws IOException {
    int sheet = choose(book.sheets(), label, dialect.sheet(), listener);
    String place = label + ", sheet " + Quoted.of(book.sheets().get(sheet).name());
    return new SheetTable(place, Input.reading(place, () -> book.rows(sheet)))
        .read(dialect, sink, listener);
  }

  private static int choose(
      List<Workbook.Sheet> sheets, String label, String wanted, SourceListener listener) {
    List<String> names = sheets.stream().map(Workbook.Sheet::name).toList();
    IntPredicate byName = i -> names.get(i).equalsIgnoreCase(wanted);
    IntPredicate byNumber =
        i -> wanted.isEmpty() ? sheets.get(i).visible() : wanted.equals(String.valueOf(i + 1));
    OptionalInt found =
        IntStream.concat(
                IntStream.range(0, names.size()).filter(byName),
                IntStream.range(0, names.size()).filter(byNumber))
            .findFirst();
    if (found.isEmpty()) {
      throw PircsiException.invalid(
          "%s has no %s; give --sheet one of %s",
          label,
          wanted.isEmpty() ? "visible sheet" : "sheet " + Quoted.of(wanted),
          Quoted.list(names));
    }
    if (wanted.isEmpty() && names.size() > 1) {
      listener.note(
          "read only the sheet "
              + Quoted.of(names.get(found.getAsInt()))
              + "; --sheet names another of "
              + Quoted.list(names));
    }
    return found.getAsInt();
  }

  private Columns read(Dialect dialect, EntrySink sink, SourceListener listener)
      throws IOException {
    Sample sample = sample(dialect.headerLine());
    HeaderFinder finder = new HeaderFinder(this, dialect);
    boolean empty = sample.rows().isEmpty() && dialect.headerLine() == 0;
    Header header = dialect.header() && !empty ? finder.find(sample, listener) : null;
    int keyIndex = header != null ? header.keyIndex() : empty ? 0 : finder.keyIndexByNumber();
    ahead.removeIf(row -> header != null && row.line() < header.row().line());
    TableShape shape = new TableShape(',', true, false, header, keyIndex);
    return new DelimitedTable(this, shape, ',', dialect.normalized()).read(sink, listener);
  }

  /** The first rows, all as wide as the widest, since a sheet does not store empty cells. */
  private Sample sample(int firstRow) {
    long characters = 0;
    while (ahead.size() < TextLines.PREVIEW_LINES && characters < TextLines.PREVIEW_CHARACTERS) {
      Row row = readRow();
      if (row == null) {
        break;
      }
      if (!row.isBlank() && row.line() >= firstRow) {
        ahead.add(row);
        characters += row.width() + row.fields().stream().mapToLong(String::length).sum();
      }
    }
    int width = ahead.stream().mapToInt(Row::usedWidth).max().orElse(0);
    List<Row> even = new ArrayList<>();
    for (Row row : ahead) {
      even.add(
          new Row(
              row.line(),
              IntStream.range(0, width)
                  .mapToObj(i -> i < row.width() ? row.fields().get(i) : "")
                  .toList()));
    }
    return Sample.of(',', even);
  }

  @Override
  public @Nullable Row next() {
    return ahead.isEmpty() ? readRow() : ahead.remove();
  }

  private @Nullable Row readRow() {
    Workbook.Cells cells;
    try {
      cells = rows.next();
    } catch (IOException e) {
      throw Input.explain(place + ", after row " + lastRow, e);
    }
    if (cells == null) {
      return null;
    }
    lastRow = cells.number();
    if (cells.texts().stream().mapToLong(String::length).sum() > ByteLines.MAX_LENGTH) {
      throw fault(lastRow, "it is longer than the limit of " + ByteLines.MAX_LENGTH_TEXT);
    }
    return new Row(lastRow, cells.texts());
  }

  @Override
  public boolean isDelimited() {
    return false;
  }

  @Override
  public PircsiException fault(long row, String problem) {
    return PircsiException.invalid("%s, row %d: %s", place, row, problem);
  }
}
