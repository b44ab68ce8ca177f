package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * A hash table with ordered linear probing, a byte at a time. The records' payloads form one
 * stream. Entries lie in it in the order of their keys' hashes, each at its home or as soon after
 * as there is room, so a few consecutive records hold all of a key, and a change moves only its
 * neighbours.
 *
 * @param shape the database's identity and dimensions
 * @param kind a set, a table or files
 * @param folding which spellings are the same key
 * @param keyCount the number of distinct keys
 * @param span the bytes of the stream over which homes are spread
 * @param recordsPerKey T, which covers the entry that lies furthest from its home
 */
public record KeyedLayout(
    Shape shape, Kind kind, KeyFolding folding, long keyCount, long span, int recordsPerKey)
    implements SealedLayout {
  static final int TAG = 1;

  /** Each record starts with the number of payload bytes that continue an earlier entry. */
  public static final int PAYLOAD_OFFSET = Integer.BYTES;

  /** The bytes of a record that are not payload. */
  public static final int FRAMING = PAYLOAD_OFFSET + Hasher.CHECK_LENGTH;

  public static final int HASH_BITS = 40;
  public static final int MAX_RECORDS_PER_KEY = 1 << 12;
  public static final int MAX_BYTES_PER_KEY = 1 << 28;

  private static final List<Kind> KINDS = List.of(Kind.SET, Kind.TABLE, Kind.FILES);

  static KeyedLayout read(ByteReader in, Shape shape) {
    Kind kind = KINDS.get(in.count("kind", 0, KINDS.size() - 1));
    KeyFolding folding = KeyFolding.read(in);
    long keyCount = in.varint();
    long span = in.varint();
    long streamLength = (long) shape.recordCount() * (shape.recordLength() - FRAMING);
    if (span < 1 || span > streamLength || keyCount > streamLength) {
      throw in.damaged("its keys do not fit in its records");
    }
    int most = Math.min(shape.recordCount(), mostRecordsPerKey(shape.recordLength()));
    return new KeyedLayout(
        shape, kind, folding, keyCount, span, in.count("number of records a key", 1, most));
  }

  @Override
  public void writeTo(ByteWriter out) {
    folding.writeTo(out.u8(TAG).u8(KINDS.indexOf(kind)));
    out.varint(keyCount).varint(span).varint(recordsPerKey);
  }

  /** The limit on T. */
  public static int mostRecordsPerKey(int recordLength) {
    return Math.min(MAX_RECORDS_PER_KEY, MAX_BYTES_PER_KEY / recordLength);
  }

  /** The number that orders a key: the first bits of its {@link Hasher#name}. */
  public static long hash(byte[] name) {
    return ByteBuffer.wrap(name).getLong() >>> (Long.SIZE - HASH_BITS);
  }

  /** The earliest place in the stream for a key's entries: floor(hash * span / 2^40). */
  public static long home(long hash, long span) {
    return Math.multiplyHigh(hash << (Long.SIZE - 1 - HASH_BITS), span << 1);
  }

  /** Finishes a record whose payload is in place. */
  public static void seal(Hasher hasher, int index, byte[] record, int continued) {
    ByteBuffer.wrap(record).putInt(continued);
    hasher.seal(index, record, 0, record.length - Hasher.CHECK_LENGTH);
  }

  @Override
  public int[] locate(byte[] key) {
    long home = home(hash(new Hasher(shape.id()).name(folding.apply(key))), span);
    int first = (int) Math.min(home / payloadLength(), shape.recordCount() - recordsPerKey);
    return IntStream.range(first, first + recordsPerKey).toArray();
  }

  @Override
  public List<byte[]> values(byte[] key, List<byte[]> records) {
    int[] indices = locate(key);
    for (int i = 0; i < indices.length; i++) {
      check(indices[i], records.get(i));
    }
    byte[] wanted = folding.apply(key);
    List<byte[]> values = new ArrayList<>();
    EntryReader<RuntimeException> entries =
        new EntryReader<>(this, recordsPerKey, records.iterator()::next);
    while (entries.next()) {
      if (Arrays.equals(folding.apply(entries.key()), wanted)) {
        values.add(entries.value());
      }
    }
    return List.copyOf(values);
  }

  @Override
  public boolean locatesLike(KeyIndex other) {
    return other instanceof KeyedLayout that
        && shape.equals(that.shape)
        && folding.equals(that.folding)
        && span == that.span
        && recordsPerKey == that.recordsPerKey;
  }

  private int payloadLength() {
    return shape.recordLength() - FRAMING;
  }
}
