package org.pircsi.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Iterator;

/** A body, a piece at a time. A piece is good until the next is asked for. */
interface Pieces {
  int MAPPED_LENGTH = 1 << 20;

  /** Java copies a piece on the heap to a buffer outside it, which each thread keeps. */
  int HEAP_LENGTH = 1 << 16;

  /**
   * A slow scan sends what it has after this long. Its client then sees progress, other scans get a
   * turn, and one whose client has gone is noticed.
   */
  long LONGEST_TURN_NANOS = 1_000_000_000;

  /** The next piece of a body that has the given number of bytes left. */
  ByteBuffer next(long left) throws IOException, Refused;

  /** Views of buffers. Those of a mapped file reach the socket without passing through the heap. */
  static Pieces of(Iterator<ByteBuffer> buffers) {
    return new Pieces() {
      private ByteBuffer current = ByteBuffer.allocate(0);

      @Override
      public ByteBuffer next(long left) {
        if (!current.hasRemaining()) {
          current = buffers.next();
        }
        int count = Math.min(current.remaining(), current.isDirect() ? MAPPED_LENGTH : HEAP_LENGTH);
        ByteBuffer piece = current.slice(current.position(), count);
        current.position(current.position() + count);
        return piece;
      }
    };
  }

  /** A stream of known length that needs no closing, through one buffer. */
  static Pieces computed(InputStream source, long length) {
    byte[] buffer = new byte[(int) Math.min(length, HEAP_LENGTH)];
    return left -> {
      int most = (int) Math.min(left, buffer.length);
      long start = System.nanoTime();
      int count = 0;
      do {
        int read = source.read(buffer, count, most - count);
        if (read < 0) {
          throw new IOException("the source is shorter than it said");
        }
        count += read;
      } while (count < most && System.nanoTime() - start < LONGEST_TURN_NANOS);
      return ByteBuffer.wrap(buffer, 0, count);
    };
  }
}
