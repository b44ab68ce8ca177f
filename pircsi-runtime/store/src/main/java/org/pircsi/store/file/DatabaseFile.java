package org.pircsi.store.file;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;

/**
 * One version of a database, mapped from its file and checked. It holds no file descriptor, so
 * there is nothing to close, and it stays readable after an update replaces the file. Thread-safe.
 */
public final class DatabaseFile {
  private static final String WAY_OUT = "; restore a copy or pack it again";
  private static final int SEGMENT_BYTES = 1 << 30;
  private static final int MAX_CATALOG_LENGTH =
      Manifest.MAX_LENGTH + (Attachments.MAX_COUNT + 1) * Attachments.MAX_LENGTH;

  private final String subject;
  private final Manifest manifest;
  private final byte[] options;
  private final History history;
  private final Attachments attachments;
  private final Messages messages;

  private DatabaseFile(FileChannel file, String subject, int segmentBytes) throws IOException {
    this.subject = subject;
    Header header = Header.read(file, subject);
    ByteReader catalog = readCatalog(file, header);
    this.manifest = Manifest.decode(catalog.sized(), subject);
    this.options = catalog.sized();
    this.history = mapHistory(file, header, catalog, manifest);
    this.attachments =
        header.format() < Header.WITH_ATTACHMENTS ? Attachments.NONE : Attachments.read(catalog);
    catalog.expectEnd();
    this.messages = mapRecords(file, header, manifest.shape(), segmentBytes);
  }

  /** Opens a file and checks every byte of it against its checksums. */
  public static DatabaseFile open(Path path) {
    return open(path, SEGMENT_BYTES);
  }

  static DatabaseFile open(Path path, int segmentBytes) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // Opening a pipe would wait for ever.
        throw new FileSystemException(path.toString(), null, "it is not a regular file");
      }
      try (FileChannel file = FileChannel.open(path)) {
        return new DatabaseFile(file, "the database " + path, segmentBytes);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", path, e);
    } catch (PircsiException e) {
      throw e.reason() == Reason.DAMAGED && !e.getMessage().endsWith(WAY_OUT)
          ? new PircsiException(Reason.DAMAGED, e.getMessage() + WAY_OUT, e)
          : e;
    }
  }

  /** Whether a file starts as a database does, intact or not. */
  public static boolean isAt(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return Header.isNextIn(in);
    } catch (IOException e) {
      return false;
    }
  }

  private ByteReader readCatalog(FileChannel file, Header header) throws IOException {
    if (header.catalog().length() > MAX_CATALOG_LENGTH) {
      throw damaged("its catalog is too long");
    }
    ByteBuffer mapped = file.map(READ_ONLY, header.catalogOffset(), header.catalog().length());
    check(List.of(mapped), header.catalog(), "catalog");
    return new ByteReader(new BufferStream(List.of(mapped)).readAllBytes(), subject);
  }

  private History mapHistory(FileChannel file, Header header, ByteReader catalog, Manifest current)
      throws IOException {
    if (header.history().length() > History.room(current.shape())) {
      throw damaged("its history is too long");
    }
    ByteBuffer all = file.map(READ_ONLY, header.historyOffset(), header.history().length());
    check(List.of(all), header.history(), "history");
    List<ByteBuffer> steps = new ArrayList<>();
    int most = (int) Math.min(History.MAX_STEPS, current.version() - 1);
    for (int left = catalog.count("number of differences", 0, most); left > 0; left--) {
      int length = catalog.count("length of a difference", 1, all.remaining());
      steps.add(all.slice(all.position(), length));
      all.position(all.position() + length);
    }
    if (all.hasRemaining()) {
      throw damaged("its history is longer than its differences");
    }
    return new History(steps);
  }

  private Messages mapRecords(FileChannel file, Header header, Shape shape, int segmentBytes)
      throws IOException {
    if (header.records().length() != shape.byteCount()) {
      throw damaged("its manifest does not describe its records");
    }
    long full = (long) Math.max(1, segmentBytes / shape.recordLength()) * shape.recordLength();
    List<ByteBuffer> segments = new ArrayList<>();
    for (long offset = 0; offset < shape.byteCount(); offset += full) {
      long length = Math.min(full, shape.byteCount() - offset);
      segments.add(file.map(READ_ONLY, Header.LENGTH + offset, length));
    }
    check(segments, header.records(), "records");
    return Messages.of(segments, shape.recordLength());
  }

  private void check(List<ByteBuffer> parts, Header.Section section, String name) {
    CRC32C crc = new CRC32C();
    parts.forEach(part -> crc.update(part.duplicate()));
    if ((int) crc.getValue() != section.crc()) {
      throw damaged("the checksum of its " + name + " does not match");
    }
  }

  /** An error that names this file and the way out. */
  public PircsiException damaged(String how) {
    return new PircsiException(Reason.DAMAGED, subject + " is damaged: " + how + WAY_OUT);
  }

  public Manifest manifest() {
    return manifest;
  }

  public Messages messages() {
    return messages;
  }

  /** The encoded options that the database was packed with. */
  public byte[] options() {
    return options.clone();
  }

  public Attachments attachments() {
    return attachments;
  }

  /** One of this version's attachments, if it has one of that name. */
  public Optional<byte[]> attachment(String name) {
    return attachments.get(name);
  }

  public History history() {
    return history;
  }

  /** The oldest version that a wallet can catch up from. */
  public long oldestVersion() {
    return manifest.version() - history.size();
  }

  /** The records, end to end, from a byte offset on. */
  public InputStream records(long offset) {
    return new BufferStream(recordBuffers(offset, manifest.shape().byteCount() - offset));
  }

  /** New views of a range of the records' bytes, to be sent without a copy. */
  public List<ByteBuffer> recordBuffers(long offset, long length) {
    long total = manifest.shape().byteCount();
    if (offset < 0 || length < 0 || length > total - offset) {
      throw PircsiException.invalid("the range lies outside the records' %d bytes", total);
    }
    long full = (long) messages.perSegment() * messages.length();
    List<ByteBuffer> views = new ArrayList<>();
    for (long next = offset; next < offset + length; ) {
      ByteBuffer segment = messages.segment((int) (next / full));
      int start = (int) (next % full);
      int count = (int) Math.min(segment.remaining() - start, offset + length - next);
      views.add(segment.slice(start, count));
      next += count;
    }
    return views;
  }

  /** A new view of the encoded difference from a version to the next, if it is still kept. */
  public Optional<ByteBuffer> difference(long fromVersion) {
    if (fromVersion < oldestVersion() || fromVersion >= manifest.version()) {
      return Optional.empty();
    }
    return Optional.of(history.step((int) (fromVersion - oldestVersion())));
  }

  /** As {@link #difference}, as a stream. */
  public Optional<InputStream> differenceStream(long fromVersion) {
    return difference(fromVersion).map(bytes -> new BufferStream(List.of(bytes)));
  }
}
