package org.pircsi.api.algebra;

/**
 * The finite field GF(q). Its elements are the integers 0 to q-1: the base-p digits of an element
 * are the coefficients of a polynomial over GF(p), so 0 and 1 are the identities.
 *
 * <p>A message is a vector of symbols. GF(2), GF(4), GF(16) and GF(256) pack symbols into bytes, so
 * any bytes are a message. Every other field stores a symbol in one byte (q up to 256) or two, high
 * byte first, and each symbol must be less than q.
 *
 * <p>Fields are immutable and thread-safe. Two fields of one order compute the same results.
 */
public interface Field {
  /** The order of the largest field. */
  int MAX_ORDER = 1 << 16;

  /**
   * Finds a field among the installed {@link FieldProvider providers}.
   *
   * @param order q, a prime power up to {@link #MAX_ORDER}
   * @return GF(q)
   */
  static Field of(int order) {
    return InstalledFields.of(order);
  }

  /** {@return q, the number of elements} */
  int order();

  /**
   * {@return the sum of two elements}
   *
   * @param a an element
   * @param b an element
   */
  int add(int a, int b);

  /**
   * {@return the additive inverse of an element}
   *
   * @param a an element
   */
  int negate(int a);

  /**
   * {@return the product of two elements}
   *
   * @param a an element
   * @param b an element
   */
  int multiply(int a, int b);

  /**
   * {@return the multiplicative inverse of an element}
   *
   * @param a a non-zero element
   * @throws ArithmeticException if {@code a} is zero
   */
  int inverse(int a);

  /**
   * {@return the difference of two elements}
   *
   * @param a an element
   * @param b the element to take from it
   */
  default int subtract(int a, int b) {
    return add(a, negate(b));
  }

  /**
   * {@return the quotient of two elements}
   *
   * @param a an element
   * @param b a non-zero element to divide it by
   */
  default int divide(int a, int b) {
    return multiply(a, inverse(b));
  }

  /**
   * Computes every combination of a query. A large scan uses all cores; the system property {@code
   * pircsi.threads} sets another number.
   *
   * @param query a query over this field, about at most {@code messages.count()} messages
   * @param messages the messages to combine
   * @return one message-sized row for each combination, end to end, in the query's order
   * @throws org.pircsi.api.error.PircsiException if a message is no vector over this field, or the
   *     rows would not fit in an array
   */
  byte[] evaluate(Query query, Messages messages);
}
