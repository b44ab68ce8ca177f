package org.pircsi.api.protocol;

import org.pircsi.api.algebra.Field;

/**
 * Exact integer draws. Production passes {@link #secure()}; the auditor passes a source that walks
 * every branch, which is why a protocol must draw a bounded number of times: no rejection loops. An
 * instance serves one thread at a time.
 */
public interface Randomness {
  /** {@return a new cryptographic source, keyed by the operating system} */
  static Randomness secure() {
    return new SecureRandomness();
  }

  /**
   * {@return a uniform integer from 0 to {@code bound - 1}}
   *
   * @param bound at least 1
   */
  int below(int bound);

  /**
   * {@return true with exactly the given probability}
   *
   * @param numerator from 0 to the denominator
   * @param denominator at least 1
   */
  default boolean chance(int numerator, int denominator) {
    return below(denominator) < numerator;
  }

  /**
   * {@return a uniform non-zero element} Draw coefficients with this, so that the auditor can tell
   * them from choices of indices.
   *
   * @param field the field to draw from
   */
  default int nonZero(Field field) {
    int choices = field.order() - 1;
    return choices == 1 ? 1 : 1 + below(choices);
  }

  /**
   * Puts values in uniform order.
   *
   * @param values the array to shuffle in place
   */
  default void shuffle(int[] values) {
    for (int last = values.length - 1; last > 0; last--) {
      int other = below(last + 1);
      int moved = values[other];
      values[other] = values[last];
      values[last] = moved;
    }
  }

  /**
   * {@return a uniform subset of 0 to {@code bound - 1}, ascending} It takes time linear in its
   * size.
   *
   * @param bound the size of the whole set
   * @param size from 0 to {@code bound}
   */
  default int[] subset(int bound, int size) {
    return Subsets.draw(this, bound, size);
  }
}
