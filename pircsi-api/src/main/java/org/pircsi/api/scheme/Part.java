package org.pircsi.api.scheme;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * An independent piece of a {@link Service}. It keeps nothing itself: the runtime holds its rows
 * and its prepared state, in a file or on another machine, and passes them in. Every method must be
 * deterministic, so that replicas agree, and safe to call from several threads.
 *
 * @since 1.1
 */
public interface Part {
  /** {@return the bytes of the database that this part reads} */
  Strip strip();

  /** {@return the bytes in this part's answer to one query} */
  int answerLength();

  /**
   * {@return the answer to each query, in order} The queries may come from different clients, and
   * no bytes in one may fail the call or change another's answer.
   *
   * @param rows the bytes of {@link #strip}
   * @param state what {@link #prepare} wrote, read-only
   * @param queries one or more, each of the service's query length
   */
  List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries);

  /** {@return the bytes that {@link #prepare} writes} */
  default int stateLength() {
    return 0;
  }

  /**
   * Does the work that needs no query, once for each version. The runtime saves the result.
   *
   * @param rows the bytes of {@link #strip}
   * @param state {@link #stateLength} zero bytes to fill, usually outside the heap
   */
  default void prepare(Rows rows, ByteBuffer state) {}

  /**
   * {@return how many bytes at the start of the state every reply carries, once, before its
   * answers}
   */
  default int preambleLength() {
    return 0;
  }
}
