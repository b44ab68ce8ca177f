package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;

/**
 * A record for each file: its length, its padded content and their check, then its path's hash and
 * a second check. The two parts are checked apart because a user who mixes plain files into side
 * information need not know their paths; such a retrieval recovers the first part alone.
 *
 * @param shape the database's identity and dimensions
 * @param folding which spellings are the same path
 * @param keyCount the number of files; the other records are vacant
 * @param locator finds a path's record
 */
public record FileLayout(Shape shape, KeyFolding folding, long keyCount, Locator locator)
    implements Layout, KeyIndex {
  static final int TAG = 2;

  /** Where a file's bytes start in its record. */
  public static final int CONTENT_OFFSET = Integer.BYTES;

  /** The bytes of a record that no content can use. */
  public static final int FRAMING = CONTENT_OFFSET + Sha256.LENGTH + 2 * Hasher.CHECK_LENGTH;

  static FileLayout read(ByteReader in, Shape shape) {
    if (shape.recordLength() < FRAMING) {
      throw in.damaged("its records are too short to hold files");
    }
    KeyFolding folding = KeyFolding.read(in);
    Locator locator = Locator.read(in);
    return new FileLayout(shape, folding, in.count("file count", 0, shape.recordCount()), locator);
  }

  @Override
  public void writeTo(ByteWriter out) {
    folding.writeTo(out.u8(TAG));
    locator.writeTo(out);
    out.varint(keyCount);
  }

  /** The name in a record that holds no file. */
  public static byte[] vacantName() {
    return new byte[Sha256.LENGTH];
  }

  /** Finishes a record whose content is in place. */
  public static void seal(Hasher hasher, int index, byte[] record, int length, byte[] name) {
    int contentEnd = contentEnd(record);
    Arrays.fill(record, CONTENT_OFFSET + length, contentEnd, (byte) 0);
    ByteBuffer.wrap(record).putInt(length).put(contentEnd + Hasher.CHECK_LENGTH, name);
    hasher.seal(index, record, 0, contentEnd);
    hasher.seal(index, record, contentEnd, record.length - Hasher.CHECK_LENGTH);
  }

  /** The {@link Hasher#name} of a record's file. */
  public static byte[] nameIn(byte[] record) {
    int start = contentEnd(record) + Hasher.CHECK_LENGTH;
    return Arrays.copyOfRange(record, start, start + Sha256.LENGTH);
  }

  private static int contentEnd(byte[] record) {
    return record.length - FRAMING + CONTENT_OFFSET;
  }

  @Override
  public Kind kind() {
    return Kind.FILES;
  }

  @Override
  public byte[] content(int index, byte[] record) {
    return Arrays.copyOfRange(
        record, CONTENT_OFFSET, CONTENT_OFFSET + checkedLength(index, record));
  }

  @Override
  public void check(int index, byte[] record) {
    checkedLength(index, record);
    checkName(index, record);
  }

  private int checkedLength(int index, byte[] record) {
    new Hasher(shape.id()).verify(index, record, 0, contentEnd(record));
    int length = ByteBuffer.wrap(record).getInt();
    if (length < 0 || length > record.length - FRAMING) {
      throw Hasher.wrongAnswer("is malformed");
    }
    return length;
  }

  private void checkName(int index, byte[] record) {
    new Hasher(shape.id())
        .verify(index, record, contentEnd(record), record.length - Hasher.CHECK_LENGTH);
  }

  /** Gives the stored record's first part, and a vacant name in place of the second. */
  @Override
  public byte[] record(int index, byte[] content) {
    int room = shape.recordLength() - FRAMING;
    if (content.length > room) {
      throw PircsiException.invalid(
          "a record has %d bytes where the database's files have at most %d", content.length, room);
    }
    byte[] record = new byte[shape.recordLength()];
    System.arraycopy(content, 0, record, CONTENT_OFFSET, content.length);
    seal(new Hasher(shape.id()), index, record, content.length, vacantName());
    return record;
  }

  @Override
  public Optional<KeyIndex> keys() {
    return Optional.of(this);
  }

  @Override
  public int recordsPerKey() {
    return 1;
  }

  @Override
  public int[] locate(byte[] key) {
    return new int[] {Integer.remainderUnsigned(locator.get(nameOf(key)), shape.recordCount())};
  }

  @Override
  public List<byte[]> values(byte[] key, List<byte[]> records) {
    int index = locate(key)[0];
    byte[] record = records.get(0);
    byte[] content = content(index, record);
    checkName(index, record);
    return Arrays.equals(nameIn(record), nameOf(key)) ? List.of(content) : List.of();
  }

  private byte[] nameOf(byte[] key) {
    return new Hasher(shape.id()).name(folding.apply(key));
  }

  @Override
  public boolean locatesLike(KeyIndex other) {
    return other instanceof FileLayout that
        && shape.equals(that.shape)
        && folding.equals(that.folding)
        && locator.equals(that.locator);
  }
}
