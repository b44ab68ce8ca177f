package org.pircsi.field;

import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.field.kernel.Kernels;

/** What all built-in fields share: their identity, and the way from a query to a kernel. */
abstract class FiniteField implements Field {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private final int order;

  FiniteField(int order) {
    this.order = order;
  }

  @Override
  public final int order() {
    return order;
  }

  @Override
  public final int inverse(int a) {
    if (a == 0) {
      throw new ArithmeticException("zero has no inverse");
    }
    return inverseOfNonZero(a);
  }

  abstract int inverseOfNonZero(int a);

  @Override
  public final byte[] evaluate(Query query, Messages messages) {
    if (query.field().order() != order) {
      throw PircsiException.invalid(
          "the query is over GF(%d), not GF(%d); evaluate it with its own field",
          query.field().order(), order);
    }
    if (query.messageCount() > messages.count()) {
      throw PircsiException.invalid(
          "the query is about %d messages, but there are %d; plan it for this database",
          query.messageCount(), messages.count());
    }
    long bytes = (long) query.size() * messages.length();
    if (bytes > MAX_ARRAY_LENGTH) {
      throw PircsiException.invalid(
          "the answer of %d bytes does not fit in an array; evaluate fewer combinations at a time",
          bytes);
    }
    byte[] rows = new byte[(int) bytes];
    switch (order) {
      case 2, 256 -> Kernels.evaluate(query, messages, rows);
      case 4, 16 -> PackedSymbols.evaluate(this, query, messages, rows);
      default -> WholeSymbols.evaluate(this, query, messages, rows);
    }
    return rows;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof FiniteField that && order == that.order;
  }

  @Override
  public final int hashCode() {
    return order;
  }

  @Override
  public final String toString() {
    return "GF(" + order + ")";
  }
}
