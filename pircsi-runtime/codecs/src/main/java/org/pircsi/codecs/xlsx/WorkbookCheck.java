package org.pircsi.codecs.xlsx;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.pircsi.codecs.archive.Rationed;
import org.pircsi.codecs.archive.ZipFiles;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.RefusedInput;

/**
 * Reads all of a workbook once before fastexcel does. That library checks no CRC, and sizes its
 * memory by what the parts claim.
 */
final class WorkbookCheck {
  private static final int MAX_PARTS = 10_000;
  static final String EXPANDS =
      "the workbook expands to far more than its size; save the sheet as CSV";

  private final PartCheck parts = new PartCheck();
  private long bytesLeft;

  private WorkbookCheck(long maxBytes) {
    this.bytesLeft = maxBytes;
  }

  /** Returns what was found in the parts, or refuses the workbook. */
  static PartCheck inspect(Path file, long maxBytes) throws IOException {
    checkArchive(file, maxBytes);
    WorkbookCheck check = new WorkbookCheck(maxBytes);
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        check.read(zip, entry);
      }
    }
    check.parts.finish();
    return check.parts;
  }

  /** As a stream, because opening it holds its whole directory in memory. */
  private static void checkArchive(Path file, long maxBytes) throws IOException {
    try (Archive zip = new ZipFiles(new BufferedInputStream(Files.newInputStream(file)))) {
      long left = maxBytes;
      for (int count = 1; zip.next() != null; count++) {
        if (count > MAX_PARTS) {
          throw new RefusedInput(
              "the workbook has more than " + MAX_PARTS + " parts; save the sheet as CSV");
        }
        Rationed content = new Rationed(zip.content(), EXPANDS);
        content.allow(left);
        left -= content.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** By the directory, as fastexcel will, which may point elsewhere than the stream went. */
  private void read(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    CRC32 crc = new CRC32();
    try (Rationed content = new Rationed(zip.getInputStream(entry), EXPANDS)) {
      content.allow(bytesLeft);
      InputStream checked = new CheckedInputStream(content, crc);
      try {
        parts.read(entry.getName(), checked);
      } catch (XMLStreamException e) {
        throw e.getNestedException() instanceof RefusedInput refusal ? refusal : new IOException(e);
      }
      checked.transferTo(OutputStream.nullOutputStream());
      bytesLeft -= content.count();
    }
    if (crc.getValue() != entry.getCrc()) {
      throw new IOException("a part fails its CRC");
    }
  }
}
