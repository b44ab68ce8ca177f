package org.pircsi.core.database;

import java.nio.ByteBuffer;
import java.util.List;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** A linear combination of messages that arrive one by one, in bounded memory. */
final class WeightedSum {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int MAX_BUFFERED = 4096;

  /**
   * The sum, Y and one answer: a pause to add at the real row would show the server which it is.
   */
  private static final int MIN_BUFFERED = 3;

  private final Field field;
  private final int length;

  /** The sum so far, then the messages that are waiting to be added to it. */
  private final byte[] buffer;

  private final int[] weights;
  private int count = 1;

  WeightedSum(Field field, int length) {
    this.field = field;
    this.length = length;
    this.weights = new int[Math.max(MIN_BUFFERED, Math.min(MAX_BUFFERED, BUFFER_BYTES / length))];
    this.buffer = new byte[weights.length * length];
    weights[0] = 1;
  }

  void add(int weight, byte[] source, int offset) {
    if (weight == 0) {
      return;
    }
    if (count == weights.length) {
      System.arraycopy(result(), 0, buffer, 0, length);
      count = 1;
    }
    System.arraycopy(source, offset, buffer, count * length, length);
    weights[count++] = weight;
  }

  byte[] result() {
    Query.Builder sum = Query.builder(field, count).reserve(1, count);
    for (int i = 0; i < count; i++) {
      sum.add(i, weights[i]);
    }
    Messages messages = Messages.of(List.of(ByteBuffer.wrap(buffer, 0, count * length)), length);
    return field.evaluate(sum.endCombination().build(), messages);
  }
}
