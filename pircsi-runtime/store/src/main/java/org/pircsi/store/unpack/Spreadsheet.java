package org.pircsi.store.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pircsi.format.codec.Codecs;
import org.pircsi.format.codec.Workbook;

/** An xlsx part, in a temporary file because a workbook cannot be read in one pass. */
public final class Spreadsheet implements Closeable {
  private final Path copy;
  private final Workbook workbook;

  private Spreadsheet(Path copy, Workbook workbook) {
    this.copy = copy;
    this.workbook = workbook;
  }

  public static Spreadsheet open(Part part, Contents input) throws IOException {
    Codecs codecs = Libraries.codecs(Wrapping.XLSX);
    Path copy = Files.createTempFile("pircsi", ".xlsx");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        part.bytes().transferTo(out);
      }
      return new Spreadsheet(
          copy, Contents.decoding(Wrapping.XLSX, () -> codecs.xlsx(copy, input.expansionLimit())));
    } finally {
      // Where an open file can be deleted, not even a killed process leaves it behind.
      copy.toFile().delete();
    }
  }

  public List<Workbook.Sheet> sheets() {
    return workbook.sheets();
  }

  public Workbook.Rows rows(int sheet) throws IOException {
    Workbook.Rows rows = Contents.decoding(Wrapping.XLSX, () -> workbook.rows(sheet));
    return () ->
        Contents.decoding(Wrapping.XLSX, () -> Optional.ofNullable(rows.next())).orElse(null);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
    Files.deleteIfExists(copy);
  }
}
