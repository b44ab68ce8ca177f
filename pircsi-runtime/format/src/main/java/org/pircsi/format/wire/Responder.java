package org.pircsi.format.wire;

import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/**
 * The reply to a request, computed as it is read. It knows no protocol. Whatever the request asks,
 * it holds one slice of terms and of rows at a time. A read throws a {@link PircsiException} when
 * it comes to a query that is malformed or whose field does not suit the records.
 */
public final class Responder extends InputStream {
  private static final int SLICE_TERMS = 1 << 18;
  private static final int SLICE_BYTES = 1 << 20;
  private static final int SLICE_ROWS = 1 << 16;

  private final Request request;
  private final int recordLength;
  private final Function<Query, byte[]> evaluator;
  private final MessageDigest check;

  private int nextQuery;
  private @Nullable QueryReader query;
  private boolean sealed;

  /** The sum so far of a combination that a slice ended in. */
  private byte @Nullable [] partialRow;

  private byte[] ready = Reply.header();
  private int position;
  private int limit = ready.length;

  /** Answers a request that was parsed against the manifest of these messages. */
  public Responder(Request request, Messages messages) {
    this(request, messages.length(), slice -> slice.field().evaluate(slice, messages));
  }

  /** Answers from records that lie elsewhere: the evaluator gives a query's rows, end to end. */
  public Responder(Request request, int recordLength, Function<Query, byte[]> evaluator) {
    this.request = request;
    this.recordLength = recordLength;
    this.evaluator = evaluator;
    this.check = Reply.startCheck(request.bytes());
  }

  /** Parses a request, as {@link Request#parse} does, and answers it. */
  public static InputStream answer(Manifest manifest, Messages messages, byte[] request)
      throws StaleException {
    return new Responder(Request.parse(request, manifest), messages);
  }

  /** About the most heap that answering takes at one time, beside the request's own bytes. */
  public static long workingBytes(Request request, int recordLength) {
    long rows = Math.min(request.rowCount(), sliceRows(recordLength));
    long terms = Math.min(request.termCount(), SLICE_TERMS);
    long partialRows = request.termCount() > SLICE_TERMS ? 4 : 0;
    // A term takes six bytes, and as much again while it is built or sorted.
    return 12 * terms + Integer.BYTES * rows + (2 * rows + partialRows) * recordLength;
  }

  private static int sliceRows(int recordLength) {
    return Math.max(1, Math.min(SLICE_ROWS, SLICE_BYTES / recordLength));
  }

  @Override
  public int read() {
    return fill() ? ready[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(ready, position, target, offset, count);
    position += count;
    return count;
  }

  private boolean fill() {
    while (position == limit) {
      if (query == null && nextQuery < request.queryCount()) {
        query = request.query(nextQuery++);
      }
      if (query != null) {
        evaluateSlice(query);
      } else if (sealed) {
        return false;
      } else {
        offer(Reply.finishCheck(check), Reply.CHECK_LENGTH);
        sealed = true;
      }
    }
    return true;
  }

  private void evaluateSlice(QueryReader reader) {
    Query slice;
    try {
      slice = reader.next(sliceRows(recordLength), SLICE_TERMS);
    } catch (PircsiException e) {
      throw Request.asSendersFault(e);
    }
    byte[] rows = evaluator.apply(slice);
    if (partialRow != null) {
      addToFirstRow(slice.field(), partialRow, rows);
      partialRow = null;
    }
    int finished = rows.length;
    if (reader.isInsideCombination()) {
      finished -= recordLength;
      partialRow = Arrays.copyOfRange(rows, finished, rows.length);
    }
    check.update(rows, 0, finished);
    offer(rows, finished);
    if (reader.rowsLeft() == 0) {
      query = null;
    }
  }

  private static void addToFirstRow(Field field, byte[] row, byte[] rows) {
    byte[] pair = Arrays.copyOf(row, 2 * row.length);
    System.arraycopy(rows, 0, pair, row.length, row.length);
    Query sum = Query.builder(field, 2).add(0, 1).add(1, 1).endCombination().build();
    System.arraycopy(field.evaluate(sum, Messages.of(pair, row.length)), 0, rows, 0, row.length);
  }

  private void offer(byte[] bytes, int length) {
    ready = bytes;
    position = 0;
    limit = length;
  }
}
