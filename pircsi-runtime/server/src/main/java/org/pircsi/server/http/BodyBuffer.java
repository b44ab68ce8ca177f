package org.pircsi.server.http;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.format.wire.Refusal;

/** Collects a body. It grows with the bytes that arrive, never by the length that was claimed. */
final class BodyBuffer implements BodyReader.Sink {
  /** Growing in such steps towards the final length, the last copy costs a quarter more. */
  private static final int GROWTH = 4;

  private final MemoryBudget.Lease lease;
  private final int mostLength;
  private byte[] bytes = new byte[0];
  private int size;

  /** Takes the declared length, or -1 if there is none. */
  BodyBuffer(MemoryBudget.Lease lease, long declaredLength, int limit) throws Refused {
    if (declaredLength > limit) {
      throw tooLong(limit);
    }
    this.lease = lease;
    this.mostLength = declaredLength < 0 ? limit : (int) declaredLength;
  }

  @Override
  public void accept(ByteBuffer piece) throws Refused {
    int count = piece.remaining();
    if (count > mostLength - size) {
      throw tooLong(mostLength);
    }
    if (count > bytes.length - size) {
      int capacity = mostLength;
      while (capacity / GROWTH >= size + count) {
        capacity /= GROWTH;
      }
      resize(capacity);
    }
    piece.get(bytes, size, count);
    size += count;
  }

  byte[] finish() throws Refused {
    if (size < bytes.length) {
      resize(size);
    }
    return bytes;
  }

  private void resize(int capacity) throws Refused {
    lease.take(capacity);
    int old = bytes.length;
    bytes = Arrays.copyOf(bytes, capacity);
    lease.giveBack(old);
  }

  private static Refused tooLong(int limit) {
    return new Refused(
        Refusal.TOO_LARGE,
        "this route takes requests of up to " + limit + " bytes; send fewer queries");
  }
}
