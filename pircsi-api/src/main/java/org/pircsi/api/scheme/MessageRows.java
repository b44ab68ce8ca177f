package org.pircsi.api.scheme;

import java.nio.ByteBuffer;
import org.pircsi.api.algebra.Messages;

/** The rows of a strip, as views of the segments that hold a database. */
final class MessageRows implements Rows {
  private final ByteBuffer[] segments;
  private final long segmentLength;
  private final Strip strip;

  MessageRows(Messages records, Strip strip) {
    segments = new ByteBuffer[records.segmentCount()];
    for (int i = 0; i < segments.length; i++) {
      segments[i] = records.segment(i);
    }
    segmentLength = (long) records.perSegment() * records.length();
    this.strip = strip;
  }

  @Override
  public ByteBuffer row(int number) {
    long start = strip.offset() + number * strip.stride();
    long segment = start / segmentLength;
    int from = (int) (start % segmentLength);
    int width = strip.width();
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
  }

  @Override
  public Span span(int first) {
    long start = strip.offset() + first * strip.stride();
    long segment = start / segmentLength;
    int from = (int) (start % segmentLength);
    long room = segment < segments.length ? segments[(int) segment].limit() - from : 0;
    long more = Math.min((room - strip.width()) / strip.stride(), strip.rowCount() - 1L - first);
    if (more < 1) {
      return Rows.super.span(first);
    }
    int length = (int) (more * strip.stride()) + strip.width();
    return new Span(
        segments[(int) segment].slice(from, length), (int) strip.stride(), (int) more + 1);
  }
}
