package org.pircsi.store.source;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.codec.Workbook;
import org.pircsi.store.unpack.Spreadsheet;

/** The rows of one sheet, from the table's first column on, with a look ahead. */
final class SheetRows implements RowSource {
  private final String place;
  private final Workbook.Rows rows;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final int margin;
  private final int width;
  private long lastRow;

  /** Starts at a row's number, or at the top for 0. */
  SheetRows(Spreadsheet book, int sheet, String label, int firstRow) {
    this.place = label + ", sheet " + Quoted.of(book.sheets().get(sheet).name());
    this.rows = Input.reading(place, () -> book.rows(sheet));
    readAhead(firstRow);
    this.margin = ahead.stream().mapToInt(SheetRows::firstFilled).min().orElse(0);
    this.width = ahead.stream().mapToInt(Row::usedWidth).max().orElse(0);
  }

  /** The first rows that are not blank. */
  Sample sample() {
    return Sample.of(',', ahead.stream().map(this::aligned).toList());
  }

  void skipTo(long row) {
    ahead.removeIf(earlier -> earlier.line() < row);
  }

  @Override
  public @Nullable Row next() {
    Row row = ahead.isEmpty() ? read() : ahead.remove();
    return row == null ? null : aligned(row);
  }

  /** A sheet does not store empty cells. Whatever later stands in the margin is kept at the end. */
  private Row aligned(Row row) {
    List<String> cells = new ArrayList<>(row.fields());
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    Collections.rotate(cells, -margin);
    return new Row(
        row.line(), firstFilled(row) < margin ? cells : cells.subList(0, cells.size() - margin));
  }

  private static int firstFilled(Row row) {
    return IntStream.range(0, row.width())
        .filter(column -> !row.fields().get(column).isBlank())
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private void readAhead(int firstRow) {
    long characters = 0;
    while (ahead.size() < TextLines.PREVIEW_LINES && characters < TextLines.PREVIEW_CHARACTERS) {
      Row row = read();
      if (row == null) {
        return;
      }
      if (!row.isBlank() && row.line() >= firstRow) {
        ahead.add(row);
        characters += row.width() + length(row.fields());
      }
    }
  }

  private @Nullable Row read() {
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
    if (length(cells.texts()) > ByteLines.MAX_LENGTH) {
      throw fault(lastRow, "it is longer than the limit of " + ByteLines.MAX_LENGTH_TEXT);
    }
    return new Row(lastRow, cells.texts());
  }

  private static long length(List<String> texts) {
    return texts.stream().mapToLong(String::length).sum();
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
