package org.pircsi.field.kernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/**
 * Brings messages from their buffers to the arithmetic, for one thread. JDK 17 makes no vector code
 * of loops over mapped memory, so long ones pass through an array that stays in the cache.
 */
final class Reader {
  /** Measured: the processor fetches ahead while we add 2 KiB, but falls idle during 4 KiB. */
  private static final int CHUNK = 2048;

  /** Up to this width, plain loads cost less than a copy. */
  private static final int SHORT = 512;

  private static final int CACHE_LINE = 64;
  private static final int MAX_TOUCHED = 32;

  private final Messages messages;
  private final int length;
  private final int perSegment;
  private final @Nullable ByteBuffer[] segments;
  private final byte[] stage;
  private final ByteBuffer[] touchedSegments = new ByteBuffer[MAX_TOUCHED];
  private final int[] touchedOffsets = new int[MAX_TOUCHED];

  /** Keeps the compiler from dropping the loads of {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  Reader(Messages messages, int maxWidth) {
    this.messages = messages;
    length = messages.length();
    perSegment = messages.perSegment();
    segments = new ByteBuffer[messages.segmentCount()];
    stage = new byte[Words.count(maxWidth) * Long.BYTES];
  }

  /** How many messages to {@link #touch} at once: enough to keep the memory busy. */
  static int batchSize(int width) {
    return width <= SHORT ? MAX_TOUCHED : 8;
  }

  /**
   * Reads a byte from each cache line of the messages of some terms. Java has no prefetch, but
   * these loads do not wait for each other, so their cache misses overlap.
   */
  void touch(Query query, int from, int to, int column, int width) {
    int count = to - from;
    for (int i = 0; i < count; i++) {
      int index = query.index(from + i);
      touchedSegments[i] = segmentOf(index);
      touchedOffsets[i] = offsetOf(index) + column;
    }
    int sum = 0;
    for (int at = 0; at < width; at += CACHE_LINE) {
      for (int i = 0; i < count; i++) {
        sum += touchedSegments[i].get(touchedOffsets[i] + at);
      }
    }
    touched += sum;
  }

  /** Adds some columns of a message to a sum. */
  void add(long[] sum, int index, int column, int width) {
    ByteBuffer segment = segmentOf(index);
    int offset = offsetOf(index) + column;
    int words = Words.count(width);
    if (width <= SHORT && words * Long.BYTES <= segment.limit() - offset) {
      addInPlace(sum, segment, offset, words);
    } else {
      addStaged(sum, segment, offset, width);
    }
  }

  private static void addInPlace(long[] sum, ByteBuffer segment, int offset, int words) {
    for (int i = 0; i < words; i++) {
      sum[i] ^= segment.getLong(offset + i * Long.BYTES);
    }
  }

  private void addStaged(long[] sum, ByteBuffer segment, int offset, int width) {
    for (int done = 0; done < width; done += CHUNK) {
      int bytes = Math.min(CHUNK, width - done);
      segment.get(offset + done, stage, done, bytes);
      Words.add(sum, done / Long.BYTES, Words.count(done + bytes), stage, 0);
    }
  }

  void copy(int index, int column, int width, byte[] target, int offset) {
    segmentOf(index).get(offsetOf(index) + column, target, offset, width);
  }

  private ByteBuffer segmentOf(int index) {
    int number = index < perSegment ? 0 : index / perSegment;
    ByteBuffer segment = segments[number];
    if (segment == null) {
      segment = messages.segment(number).order(ByteOrder.LITTLE_ENDIAN);
      segments[number] = segment;
    }
    return segment;
  }

  private int offsetOf(int index) {
    return (index < perSegment ? index : index % perSegment) * length;
  }
}
