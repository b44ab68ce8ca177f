package org.pircsi.format.wire;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.security.MessageDigest;
import java.util.Objects;

/**
 * A helper's reply, framed like a {@link Reply}. Each leg of the pass gives one zero byte, to show
 * that it moves, and the tags of its records if they were asked for. The hints' values follow.
 */
public final class HintReply extends InputStream {
  private static final int LEG_BYTES = 16 << 20;
  private static final int MAX_LEG_RECORDS = 1 << 16;
  private static final int VALUE_BYTES_AT_ONCE = 1 << 16;

  /** The side that makes hints. */
  public interface Source {
    /** Adds some records to the hints, and puts their tags, if wanted, in the buffer. */
    void fold(int firstRecord, int count, LongBuffer tags);

    /** Copies out a finished hint, counted from the request's first. */
    void value(int hint, byte[] buffer, int offset);
  }

  /** The side that takes them. Nothing can be trusted until {@link #read} has returned. */
  public interface Sink {
    /** The pass has covered some more records. The buffer has their tags, if wanted. */
    void folded(int firstRecord, int count, LongBuffer tags);

    /** Takes a hint, counted from the request's first, from a buffer that is used again. */
    void value(int hint, byte[] buffer);
  }

  private final HintRequest request;
  private final Source source;
  private final MessageDigest check;
  private ByteBuffer ready = ByteBuffer.wrap(Reply.header());
  private int recordsDone;
  private int hintsDone;
  private boolean sealed;

  /** The reply to a request that came as these bytes, computed as it is read. */
  public HintReply(HintRequest request, byte[] framed, Source source) {
    this.request = request;
    this.source = source;
    this.check = Reply.startCheck(framed);
  }

  public static long length(HintRequest request) {
    int records = request.version().recordCount();
    long legs = (records - 1L) / legRecords(request) + 1;
    long tags = request.tags() ? (long) Long.BYTES * records : 0;
    return Reply.length(request.count(), request.version().recordLength()) + legs + tags;
  }

  /**
   * Reads a reply to its end. The caller closes the stream.
   *
   * @throws IOException if it is damaged, cut short, too long, or answers another request
   */
  public static void read(InputStream in, HintRequest request, byte[] framed, Sink sink)
      throws IOException {
    Reply.expectHeader(in);
    MessageDigest check = Reply.startCheck(framed);
    for (int done = 0; done < request.version().recordCount(); ) {
      int count = Math.min(legRecords(request), request.version().recordCount() - done);
      byte[] leg = newLeg(request, count);
      fill(leg, in, check);
      sink.folded(done, count, tagsOf(leg));
      done += count;
    }
    byte[] value = new byte[request.version().recordLength()];
    for (int hint = 0; hint < request.count(); hint++) {
      fill(value, in, check);
      sink.value(hint, value);
    }
    Reply.expectEnd(in, check);
  }

  @Override
  public int read() {
    return refill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    if (length > 0 && !refill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(buffer, offset, count);
    return count;
  }

  private boolean refill() {
    if (ready.hasRemaining() || sealed) {
      return ready.hasRemaining();
    }
    if (hintsDone < request.count()) {
      byte[] next = recordsDone < request.version().recordCount() ? nextLeg() : nextValues();
      check.update(next);
      ready = ByteBuffer.wrap(next);
    } else {
      ready = ByteBuffer.wrap(Reply.finishCheck(check));
      sealed = true;
    }
    return true;
  }

  private byte[] nextLeg() {
    int count = Math.min(legRecords(request), request.version().recordCount() - recordsDone);
    byte[] leg = newLeg(request, count);
    source.fold(recordsDone, count, tagsOf(leg));
    recordsDone += count;
    return leg;
  }

  private byte[] nextValues() {
    int length = request.version().recordLength();
    int count = Math.min(request.count() - hintsDone, Math.max(1, VALUE_BYTES_AT_ONCE / length));
    byte[] values = new byte[count * length];
    for (int i = 0; i < count; i++) {
      source.value(hintsDone++, values, i * length);
    }
    return values;
  }

  private static int legRecords(HintRequest request) {
    int fitting = Math.max(1, LEG_BYTES / request.version().recordLength());
    return Math.min(MAX_LEG_RECORDS, Integer.highestOneBit(fitting));
  }

  private static byte[] newLeg(HintRequest request, int records) {
    return new byte[1 + (request.tags() ? Long.BYTES * records : 0)];
  }

  private static LongBuffer tagsOf(byte[] leg) {
    return ByteBuffer.wrap(leg, 1, leg.length - 1).asLongBuffer();
  }

  private static void fill(byte[] buffer, InputStream in, MessageDigest check) throws IOException {
    if (in.readNBytes(buffer, 0, buffer.length) < buffer.length) {
      throw new EOFException("the reply is cut short");
    }
    check.update(buffer);
  }
}
