package org.pircsi.field.kernel;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/**
 * Brings messages from their buffers to the arithmetic, for one thread. JDK 17 makes no vector code
 * of loops over mapped memory, so they pass through a small array that stays in the first cache.
 */
final class Reader {
  /** Measured: the processor fetches ahead while we add 2 KiB, but falls idle during 4 KiB. */
  private static final int CHUNK = 2048;

  private static final int CACHE_LINE = 64;
  private static final int MAX_TOUCHED = 32;

  private final Messages messages;
  private final int length;
  private final int perSegment;
  private final @Nullable ByteBuffer[] segments;
  private final byte[] chunk;
  private final ByteBuffer[] touchedSegments = new ByteBuffer[MAX_TOUCHED];
  private final int[] touchedOffsets = new int[MAX_TOUCHED];

  /** The run of whole messages that the chunk holds. */
  private int runStart;

  private int runEnd;

  /** Keeps the compiler from dropping the loads of {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  Reader(Messages messages) {
    this.messages = messages;
    length = messages.length();
    perSegment = messages.perSegment();
    segments = new ByteBuffer[messages.segmentCount()];
    chunk = new byte[(int) Math.min(CHUNK, (long) length * messages.count()) + Long.BYTES];
  }

  /** How many messages to {@link #touch} at once: enough to keep the memory busy. */
  static int batchSize(int width) {
    return width <= CHUNK / 4 ? MAX_TOUCHED : 8;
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

  /** Adds a multiple of some columns of a message to a sum. */
  void add(long[] sum, int index, int coefficient, int column, int width) {
    runEnd = 0;
    ByteBuffer segment = segmentOf(index);
    int offset = offsetOf(index) + column;
    for (int done = 0; done < width; done += CHUNK) {
      int bytes = Math.min(CHUNK, width - done);
      segment.get(offset + done, chunk, 0, bytes);
      addChunk(sum, done / Long.BYTES, Words.count(done + bytes), -done, coefficient);
    }
  }

  /** Adds a multiple of a whole message, when the messages after it are wanted next. */
  void addInOrder(long[] sum, int index, int coefficient) {
    if (length > CHUNK / 2) {
      add(sum, index, coefficient, 0, length);
      return;
    }
    if (index < runStart || index >= runEnd) {
      readRun(index);
    }
    addChunk(sum, 0, Words.count(length), (index - runStart) * length, coefficient);
  }

  void copy(int index, int column, int width, byte[] target, int offset) {
    segmentOf(index).get(offsetOf(index) + column, target, offset, width);
  }

  private void readRun(int index) {
    ByteBuffer segment = segmentOf(index);
    int offset = offsetOf(index);
    int count = Math.min(CHUNK, segment.limit() - offset) / length;
    segment.get(offset, chunk, 0, count * length);
    runStart = index;
    runEnd = index + count;
  }

  private void addChunk(long[] sum, int from, int to, int origin, int coefficient) {
    if (coefficient == 1) {
      Words.add(sum, from, to, chunk, origin);
    } else {
      Words.addMultiple(sum, from, to, chunk, origin, coefficient);
    }
  }

  private ByteBuffer segmentOf(int index) {
    int number = index < perSegment ? 0 : index / perSegment;
    ByteBuffer segment = segments[number];
    if (segment == null) {
      segment = messages.segment(number);
      segments[number] = segment;
    }
    return segment;
  }

  private int offsetOf(int index) {
    return (index < perSegment ? index : index % perSegment) * length;
  }
}
