package org.pircsi.format.codec;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sheets of a spreadsheet, as text. */
public interface Workbook extends Closeable {
  /** A sheet's name, and whether a spreadsheet program shows it. */
  record Sheet(String name, boolean visible) {}

  /** A row's number from 1, and the text of its cells from column A on. */
  record Cells(long number, List<String> texts) {}

  /** The rows of one sheet. */
  interface Rows {
    /** Returns the next row, or null at the end. */
    @Nullable Cells next() throws IOException;
  }

  List<Sheet> sheets();

  /** Starts to read the sheet at an index of {@link #sheets}. */
  Rows rows(int sheet) throws IOException;
}
