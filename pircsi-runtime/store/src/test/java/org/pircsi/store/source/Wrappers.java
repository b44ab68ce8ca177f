package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.pircsi.format.io.ByteWriter;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Makes compressed files, archives and workbooks. */
public final class Wrappers {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Wrappers() {}

  /** Wraps bytes in each kind of a name such as {@code tar.gz}, from the left. */
  public static byte[] wrap(String kinds, byte[] content) throws IOException {
    byte[] bytes = content;
    for (String kind : kinds.split("\\.", -1)) {
      bytes =
          switch (kind) {
            case "gz" -> Collected.gzip(bytes);
            case "zip" -> zip(Map.of("data/list", bytes));
            case "tar" -> tar(Map.of("data/list", bytes));
            case "zst" -> zstd(bytes);
            default -> compress(kind, bytes);
          };
    }
    return bytes;
  }

  private static byte[] compress(String kind, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("xz")
            ? new XZOutputStream(packed, new LZMA2Options(0))
            : new BZip2CompressorOutputStream(packed, 1)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A frame of one uncompressed block. The decoder's own tests have real ones. */
  private static byte[] zstd(byte[] bytes) {
    int header = bytes.length << 3 | 1;
    ByteWriter frame = new ByteWriter().i32(0x28B52FFD).u8(0).u8(7 << 3);
    return frame.u8(header).u8(header >> 8).u8(header >> 16).bytes(bytes).toByteArray();
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  public static byte[] tar(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        out.putArchiveEntry(entry);
        out.write(file.getValue());
        out.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }

  /**
   * A workbook with a hidden sheet and then the sheet Data. Its styles are general, a date, a time,
   * five digits and a duration.
   */
  public static byte[] xlsx(String rows, String sharedStrings) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName="/xl/workbook.xml" ContentType="%1$ssheet.main+xml"/>
        <Override PartName="/xl/strings.xml" ContentType="%1$ssharedStrings+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/></Types>
        """
            .formatted(TYPE));
    parts.put(
        "xl/workbook.xml",
        """
        <workbook xmlns="%s"
         xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>
        <sheet name="Old" state="hidden" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>
        """
            .formatted(MAIN));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        """
        <Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="b.xml"/>
        </Relationships>
        """);
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>
        <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/>
        <xf numFmtId="46"/></cellXfs></styleSheet>
        """);
    parts.put("xl/strings.xml", "<sst>" + sharedStrings + "</sst>");
    parts.put("xl/a.xml", sheet(row("id") + row("old")));
    parts.put("xl/b.xml", sheet(rows));
    Map<String, byte[]> files = new LinkedHashMap<>();
    parts.forEach((name, xml) -> files.put(name, xml.getBytes(UTF_8)));
    return zip(files);
  }

  /** A row of text cells, or of cells that are given as XML. */
  public static String row(String... cells) {
    StringBuilder row = new StringBuilder("<row>");
    for (String cell : cells) {
      row.append(
          cell.startsWith("<") ? cell : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
    }
    return row + "</row>";
  }

  private static String sheet(String rows) {
    return "<worksheet xmlns=\"" + MAIN + "\"><sheetData>" + rows + "</sheetData></worksheet>";
  }
}
