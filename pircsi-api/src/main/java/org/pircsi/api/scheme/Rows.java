package org.pircsi.api.scheme;

import java.nio.ByteBuffer;
import org.pircsi.api.algebra.Messages;

/**
 * The bytes of a {@link Strip}. Threads can share an instance.
 *
 * @since 1.1
 */
@FunctionalInterface
public interface Rows {
  /**
   * {@return a new big-endian view of one row, from position 0} It must not be written to.
   *
   * @param number from 0 to the strip's row count, exclusive
   */
  ByteBuffer row(int number);

  /**
   * {@return the rows of a strip, which are copied only where they cross a segment's end}
   *
   * @param records the whole database
   * @param strip the windows on it
   */
  static Rows of(Messages records, Strip strip) {
    ByteBuffer[] segments = new ByteBuffer[records.segmentCount()];
    for (int i = 0; i < segments.length; i++) {
      segments[i] = records.segment(i);
    }
    long segmentLength = (long) records.perSegment() * records.length();
    int width = strip.width();
    return number -> {
      long start = strip.offset() + number * strip.stride();
      long segment = start / segmentLength;
      int from = (int) (start % segmentLength);
      if (segment < segments.length && width <= segments[(int) segment].limit() - from) {
        return segments[(int) segment].slice(from, width);
      }
      byte[] row = new byte[width];
      for (int filled = 0; filled < width && segment < segments.length; segment++, from = 0) {
        ByteBuffer source = segments[(int) segment];
        int length = Math.min(width - filled, source.limit() - from);
        if (length > 0) {
          source.get(from, row, filled, length);
          filled += length;
        }
      }
      return ByteBuffer.wrap(row);
    };
  }
}
