package org.pircsi.store.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.security.MessageDigest;
import java.util.zip.CRC32C;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;

/**
 * Writes a database file in one pass: {@link #append} the records, {@link #endRecords}, then {@link
 * #commit}. Closing without a commit leaves the old file as it was.
 */
public final class DatabaseWriter implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 18;

  private final AtomicFile file;
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
  private final MessageDigest digest = Sha256.create();
  private final SectionWriter records = new SectionWriter();
  private Attachments attachments = Attachments.NONE;
  private int format = 1;

  DatabaseWriter(AtomicFile file) throws IOException {
    this.file = file;
    file.channel().position(Header.LENGTH);
  }

  /** Adds bytes to the records. */
  public void append(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
      if (!pending.hasRemaining()) {
        flush();
      }
    }
  }

  public void append(byte[] bytes) throws IOException {
    append(bytes, 0, bytes.length);
  }

  /** Adds all of a stream to the records. */
  public void append(InputStream bytes) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count; (count = bytes.read(buffer)) >= 0; ) {
      append(buffer, 0, count);
    }
  }

  private void flush() throws IOException {
    digest.update(pending.array(), 0, pending.position());
    records.write(pending.flip());
    pending.clear();
  }

  /** Returns the SHA-256 of the records. */
  public byte[] endRecords() throws IOException {
    flush();
    return digest.digest();
  }

  /** Reads the finished records from their start. Closing the stream closes this writer's file. */
  public InputStream readBack() throws IOException {
    flush();
    return new BufferedInputStream(
        Channels.newInputStream(file.channel().position(Header.LENGTH)), BUFFER_BYTES);
  }

  /** The attachments that {@link #commit} will store. */
  public Attachments attachments() {
    return attachments;
  }

  public void setAttachments(Attachments attachments) {
    this.attachments = attachments;
  }

  /** Has the first release call the file too new, where it would take the options for damage. */
  public void requireFormat2() {
    format = Header.WITH_ATTACHMENTS;
  }

  /** Publishes the file in the oldest format that can hold it, and returns its length. */
  public long commit(Manifest manifest, byte[] options, History history) throws IOException {
    if (records.length != manifest.shape().byteCount()) {
      throw new PircsiException(Reason.STORAGE, "the records written do not match their manifest");
    }
    file.channel().position(Header.LENGTH + records.length);
    ByteWriter contents = new ByteWriter().sized(manifest.encode()).sized(options);
    contents.varint(history.size());
    SectionWriter steps = new SectionWriter();
    for (int number = 0; number < history.size(); number++) {
      contents.varint(history.step(number).remaining());
      steps.write(history.step(number));
    }
    if (!attachments.isEmpty()) {
      requireFormat2();
    }
    if (format == Header.WITH_ATTACHMENTS) {
      attachments.writeTo(contents);
    }
    SectionWriter catalog = new SectionWriter();
    catalog.write(ByteBuffer.wrap(contents.toByteArray()));
    long length = file.channel().position();
    file.channel().position(0);
    file.append(new Header(format, records.section(), steps.section(), catalog.section()).encode());
    file.commit();
    return length;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private final class SectionWriter {
    private final CRC32C crc = new CRC32C();
    private long length;

    void write(ByteBuffer bytes) throws IOException {
      length += bytes.remaining();
      crc.update(bytes.duplicate());
      file.append(bytes);
    }

    Header.Section section() {
      return new Header.Section(length, (int) crc.getValue());
    }
  }
}
