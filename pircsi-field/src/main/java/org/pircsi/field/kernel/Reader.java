package org.pircsi.field.kernel;

import java.nio.ByteBuffer;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/**
 * Adds some columns of messages to sums, for one thread. It collects the additions into batches
 * from one segment, and fetches each batch in the way that suits where its messages lie.
 */
final class Reader {
  private static final int BATCH = 64;

  /** Measured: the processor keeps fetching ahead while we add this much, but not much more. */
  private static final int CHUNK = 1024;

  /** Past these first bytes of a message the processor sees the pattern, and fetches by itself. */
  private static final int TOUCHED = 256;

  private static final int CACHE_LINE = 64;

  private final Messages messages;
  private final int length;
  private final byte[] stage;
  private final long[][] sums;
  private final int[] targets = new int[BATCH];
  private final int[] origins = new int[BATCH];
  private int waiting;
  private int column;
  private int width;

  private ByteBuffer segment;
  private int firstIndex;
  private int endIndex;

  /** Keeps the compiler from dropping the loads of {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  Reader(Messages messages, long[][] sums, int maxWidth) {
    this.messages = messages;
    this.sums = sums;
    length = messages.length();
    stage = new byte[Words.padded(maxWidth) * Long.BYTES];
    width = maxWidth;
    segment = messages.segment(0);
    endIndex = segment.limit() / length;
  }

  /** Chooses the columns of the additions that follow. None may be waiting. */
  void select(int column, int width) {
    this.column = column;
    this.width = width;
  }

  /** Adds a message to the sum with some number, by the next {@link #flush} at the latest. */
  void add(int target, int index) {
    if (waiting == BATCH) {
      flush();
    }
    int origin = locate(index) + column;
    targets[waiting] = target;
    origins[waiting++] = origin;
  }

  /** Adds each term's message to the sum that its coefficient numbers. None may be waiting. */
  void addTerms(Query query, int from, int to) {
    for (int first = from, count; first < to; first += count) {
      count = Math.min(BATCH, to - first);
      if (!fillBatch(query, first, count)) {
        for (int term = first; term < first + count; term++) {
          add(query.coefficient(term), query.index(term));
        }
      }
      flush();
    }
  }

  /** Fails if a message lies in another segment. Short messages gain by its lack of branches. */
  private boolean fillBatch(Query query, int first, int count) {
    int outside = 0;
    for (int i = 0; i < count; i++) {
      int index = query.index(first + i);
      outside |= (index - firstIndex) | (endIndex - 1 - index);
      origins[i] = (index - firstIndex) * length + column;
      targets[i] = query.coefficient(first + i);
    }
    waiting = outside < 0 ? 0 : count;
    return outside >= 0;
  }

  void copy(int index, int column, int width, byte[] target, int offset) {
    int origin = locate(index) + column;
    segment.get(origin, target, offset, width);
  }

  void flush() {
    int count = waiting;
    if (count == 0) {
      return;
    }
    waiting = 0;
    int words = Words.count(width);
    boolean scattered = origins[count - 1] - origins[0] != (count - 1L) * width;
    if (scattered) {
      touch(count);
    }
    boolean inPlace = width % Long.BYTES == 0 || haveWholeWords(count, words);
    int done = 0;
    if (inPlace && scattered && shareASum(count)) {
      for (; done + InPlace.STREAMS <= count; done += InPlace.STREAMS) {
        InPlace.addToOne(sums[targets[0]], words, segment, origins, done);
      }
    }
    if (inPlace && words <= InPlace.MAX_WORDS) {
      InPlace.addToEach(sums, targets, words, segment, origins, done, count);
    } else {
      for (; done < count; done++) {
        addStaged(sums[targets[done]], origins[done]);
      }
    }
  }

  /** Whether no message's last word, which is only partly its own, reaches past the segment. */
  private boolean haveWholeWords(int count, int words) {
    int highest = 0;
    for (int i = 0; i < count; i++) {
      highest = Math.max(highest, origins[i]);
    }
    return words * Long.BYTES <= segment.limit() - highest;
  }

  private boolean shareASum(int count) {
    for (int i = 1; i < count; i++) {
      if (targets[i] != targets[0]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads a byte from the first cache lines of each message. Java has no prefetch, but these loads
   * do not wait for each other, so their cache misses overlap.
   */
  private void touch(int count) {
    int sum = 0;
    for (int at = 0; at < Math.min(width, TOUCHED); at += CACHE_LINE) {
      for (int i = 0; i < count; i++) {
        sum += segment.get(origins[i] + at);
      }
    }
    touched += sum;
  }

  /** JDK 17 makes no vector code of a loop over mapped memory, but does of one over a copy. */
  private void addStaged(long[] sum, int origin) {
    int done = 0;
    for (; width - done >= CHUNK; done += CHUNK) {
      addChunk(sum, origin, done, CHUNK);
    }
    if (done < width) {
      addChunk(sum, origin, done, width - done);
    }
  }

  private void addChunk(long[] sum, int origin, int from, int bytes) {
    segment.get(origin + from, stage, from, bytes);
    int firstWord = from / Long.BYTES;
    Words.add(sum, firstWord, firstWord + Words.count(bytes), stage, 0);
  }

  /** Makes a message's segment the current one, and returns where in it the message starts. */
  private int locate(int index) {
    if (index < firstIndex || index >= endIndex) {
      flush();
      int number = index / messages.perSegment();
      segment = messages.segment(number);
      firstIndex = number * messages.perSegment();
      endIndex = firstIndex + segment.limit() / length;
    }
    return (index - firstIndex) * length;
  }
}
