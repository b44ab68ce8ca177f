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
   * {@return one or more rows that lie in one buffer} A scan of short rows is faster by spans.
   *
   * @param first the number of the span's first row
   */
  default Span span(int first) {
    return new Span(row(first), 0, 1);
  }

  /**
   * {@return the rows of a strip, which are copied only where they cross a segment's end}
   *
   * @param records the whole database
   * @param strip the windows on it
   */
  static Rows of(Messages records, Strip strip) {
    return new MessageRows(records, strip);
  }

  /**
   * Consecutive rows, the i-th of which starts at position {@code i * stride}.
   *
   * @param bytes a new big-endian view, which must not be written to
   * @param stride the distance between the starts of rows
   * @param count the number of rows, from 1
   * @since 1.1
   */
  record Span(ByteBuffer bytes, int stride, int count) {}
}
