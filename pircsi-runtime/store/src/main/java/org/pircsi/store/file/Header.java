package org.pircsi.store.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/** The first page of a database file, which finds and checks the three sections after it. */
record Header(int format, Section records, Section history, Section catalog) {
  /** A whole page, so that mapped records are aligned. */
  static final int LENGTH = 4096;

  /** The first format whose catalog ends with attachments. */
  static final int WITH_ATTACHMENTS = 2;

  private static final String MAGIC = "PIRD";
  private static final int CHECK_LENGTH = 8;

  /** A stretch of the file and its CRC-32C. */
  record Section(long length, int crc) {}

  static boolean isNextIn(InputStream in) throws IOException {
    return new String(in.readNBytes(MAGIC.length()), US_ASCII).equals(MAGIC);
  }

  static Header read(FileChannel file, String subject) throws IOException {
    ByteReader in = new ByteReader(Channels.newInputStream(file).readNBytes(LENGTH), subject);
    int format = in.header(MAGIC, WITH_ATTACHMENTS);
    if (file.size() < LENGTH) {
      throw in.damaged("it is cut short");
    }
    in.unseal(CHECK_LENGTH);
    Header header = new Header(format, section(in), section(in), section(in));
    long expected = header.catalogOffset() + header.catalog.length;
    if (file.size() != expected) {
      String how = file.size() < expected ? "it is cut short" : "bytes follow its end";
      throw in.damaged(how + " (" + file.size() + " bytes, expected " + expected + ")");
    }
    return header;
  }

  private static Section section(ByteReader in) {
    long length = in.i64();
    if (length < 0 || length > 1L << 60) {
      throw in.damaged("a section has no possible length");
    }
    return new Section(length, in.i32());
  }

  ByteBuffer encode() {
    ByteWriter out = new ByteWriter(LENGTH).header(MAGIC, format);
    out.i64(records.length).i32(records.crc);
    out.i64(history.length).i32(history.crc);
    out.i64(catalog.length).i32(catalog.crc);
    out.bytes(new byte[LENGTH - CHECK_LENGTH - out.size()]);
    return ByteBuffer.wrap(out.seal(CHECK_LENGTH).toByteArray());
  }

  long historyOffset() {
    return LENGTH + records.length;
  }

  long catalogOffset() {
    return historyOffset() + history.length;
  }
}
