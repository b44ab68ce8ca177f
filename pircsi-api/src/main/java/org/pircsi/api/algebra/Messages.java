package org.pircsi.api.algebra;

import java.nio.ByteBuffer;
import java.util.List;
import org.pircsi.api.error.PircsiException;

/**
 * K messages of one length, lying in buffers that the caller owns, on the heap or mapped from a
 * file. Each segment holds the same whole number of messages, except that the last may hold fewer.
 * Readers use absolute positions only, so threads can share an instance.
 */
public final class Messages {
  private final ByteBuffer[] segments;
  private final int length;
  private final int perSegment;
  private final int count;

  private Messages(ByteBuffer[] segments, int length, int perSegment, int count) {
    this.segments = segments;
    this.length = length;
    this.perSegment = perSegment;
    this.count = count;
  }

  /**
   * {@return a view of messages that lie end to end in an array}
   *
   * @param bytes the messages
   * @param length the bytes in each
   */
  public static Messages of(byte[] bytes, int length) {
    return of(List.of(ByteBuffer.wrap(bytes)), length);
  }

  /**
   * {@return a view of messages that lie end to end in the remaining bytes of some buffers}
   *
   * @param segments the buffers, all of one size but for a shorter last one
   * @param length the bytes in each message
   */
  public static Messages of(List<? extends ByteBuffer> segments, int length) {
    if (length < 1 || segments.isEmpty()) {
      throw PircsiException.invalid("messages need a length of 1 or more, and a segment");
    }
    ByteBuffer[] views = new ByteBuffer[segments.size()];
    int full = segments.get(0).remaining();
    long bytes = 0;
    for (int i = 0; i < views.length; i++) {
      views[i] = segments.get(i).slice();
      int size = views[i].remaining();
      if (size % length != 0 || size > full || (size < full && i < views.length - 1)) {
        throw PircsiException.invalid(
            "segment %d has %d bytes; expected whole messages of %d bytes, as many as in the first",
            i, size, length);
      }
      bytes += size;
    }
    if (bytes / length > Integer.MAX_VALUE) {
      throw PircsiException.invalid("there can be at most %d messages", Integer.MAX_VALUE);
    }
    return new Messages(views, length, Math.max(1, full / length), (int) (bytes / length));
  }

  /** {@return K, the number of messages} */
  public int count() {
    return count;
  }

  /** {@return the bytes in each message} */
  public int length() {
    return length;
  }

  /** {@return the number of messages in a full segment} */
  public int perSegment() {
    return perSegment;
  }

  /** {@return the number of segments} */
  public int segmentCount() {
    return segments.length;
  }

  /**
   * {@return a new view of one segment, whose first message is at position 0}
   *
   * @param number the segment's number, from 0
   */
  public ByteBuffer segment(int number) {
    return segments[number].duplicate();
  }

  /**
   * Copies one message out.
   *
   * @param index the message's index
   * @param target where to put it
   * @param offset its first position in {@code target}
   */
  public void copy(int index, byte[] target, int offset) {
    segments[index / perSegment].get(index % perSegment * length, target, offset, length);
  }
}
