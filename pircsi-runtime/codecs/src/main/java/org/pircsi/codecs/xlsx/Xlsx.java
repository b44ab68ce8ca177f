package org.pircsi.codecs.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.RefusedInput;
import org.pircsi.format.codec.Workbook;

/** A workbook, read a row at a time by fastexcel. */
public final class Xlsx implements Workbook {
  private final ReadableWorkbook book;
  private final long maxBytes;

  private Xlsx(ReadableWorkbook book, long maxBytes) {
    this.maxBytes = maxBytes;
    this.book = book;
  }

  public static Workbook open(Path file, long maxBytes) throws IOException {
    boolean styled = WorkbookCheck.inspect(file, maxBytes).hasStyles();
    return new Xlsx(
        new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false)), maxBytes);
  }

  @Override
  public List<Sheet> sheets() {
    return book.getSheets()
        .map(
            sheet ->
                new Sheet(
                    String.valueOf(sheet.getName()),
                    sheet.getVisibility() == SheetVisibility.VISIBLE))
        .toList();
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its parts.
  public Rows rows(int sheet) throws IOException {
    return new SheetRows(book.getSheet(sheet).orElseThrow().openStream().iterator());
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private final class SheetRows implements Rows {
    private final Iterator<Row> rows;
    private final CellText texts = new CellText(book.isDate1904());
    private long number;

    /** Any number of cells can refer to one long text, so the parts' size does not bound this. */
    private long characters;

    SheetRows(Iterator<Row> rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable Cells next() throws RefusedInput {
      if (!rows.hasNext()) {
        return null;
      }
      Row row = rows.next();
      // A row need not state its number, and the library then counts from 0.
      number = Math.max(number + 1, row.getRowNum());
      List<String> cells = new ArrayList<>(row.getCellCount());
      for (Cell cell : row) {
        String text = cell == null ? "" : texts.of(cell);
        characters += text.length() + 1;
        if (characters > maxBytes) {
          throw new RefusedInput(WorkbookCheck.EXPANDS);
        }
        cells.add(text);
      }
      return new Cells(number, cells);
    }
  }
}
