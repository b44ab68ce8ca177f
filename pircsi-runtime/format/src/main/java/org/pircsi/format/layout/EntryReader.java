package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.api.Description.Kind;

/**
 * Reads the {@link Entries} in consecutive records of a {@link KeyedLayout}, from the first that
 * starts in them to the last that ends in them.
 *
 * @param <X> what getting a record may throw
 */
public final class EntryReader<X extends Exception> {
  /** Gives the records in order. It may fill the same array each time. */
  public interface Records<X extends Exception> {
    byte[] next() throws X;
  }

  private static final int ENDED = -1;

  private final Kind kind;
  private final Records<X> records;
  private final int payload;
  private int recordsLeft;
  private boolean started;
  private ByteBuffer rest = ByteBuffer.allocate(0);
  private byte[] key = {};
  private byte[] value = {};

  public EntryReader(KeyedLayout layout, int recordCount, Records<X> records) {
    this.kind = layout.kind();
    this.records = records;
    this.payload = layout.shape().recordLength() - KeyedLayout.FRAMING;
    this.recordsLeft = recordCount;
  }

  /**
   * Moves to the next entry, or returns false if there is none.
   *
   * @throws org.pircsi.api.error.PircsiException WRONG_ANSWER if a length is impossible
   */
  public boolean next() throws X {
    int valueLength;
    do {
      valueLength = length();
    } while (valueLength == 0);
    valueLength--;
    int keyOffset = kind == Kind.SET ? 0 : length();
    int keyLength = kind == Kind.SET ? valueLength : length();
    int bodyLength = Math.max(valueLength, keyOffset + keyLength);
    if (keyLength < 0 || bodyLength > rest.remaining() + (long) recordsLeft * payload) {
      return false;
    }
    byte[] body = new byte[bodyLength];
    for (int done = 0, count; done < bodyLength && hasMore(); done += count) {
      count = Math.min(bodyLength - done, rest.remaining());
      rest.get(body, done, count);
    }
    value = valueLength == bodyLength ? body : Arrays.copyOf(body, valueLength);
    key = Arrays.copyOfRange(body, keyOffset, keyOffset + keyLength);
    return true;
  }

  public byte[] key() {
    return key;
  }

  /** A set's value is its key. */
  public byte[] value() {
    return value;
  }

  private int length() throws X {
    long length = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      if (!hasMore()) {
        return ENDED;
      }
      byte next = rest.get();
      length |= (next & 0x7FL) << shift;
      if (length > KeyedLayout.MAX_BYTES_PER_KEY) {
        break;
      }
      if (next >= 0) {
        return (int) length;
      }
    }
    throw Hasher.wrongAnswer("is malformed");
  }

  private boolean hasMore() throws X {
    while (!rest.hasRemaining() && recordsLeft > 0) {
      recordsLeft--;
      ByteBuffer record = ByteBuffer.wrap(records.next());
      int skipped = started ? 0 : record.getInt();
      if (skipped < 0 || skipped > payload) {
        throw Hasher.wrongAnswer("is malformed");
      }
      started = skipped < payload;
      rest = record.slice(KeyedLayout.PAYLOAD_OFFSET + skipped, payload - skipped);
    }
    return rest.hasRemaining();
  }
}
