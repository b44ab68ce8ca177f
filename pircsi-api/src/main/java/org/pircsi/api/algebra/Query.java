package org.pircsi.api.algebra;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/**
 * All that the server sees of a retrieval: a list of linear combinations of messages, each a list
 * of (index, coefficient) terms. <b>Both orders reach the server as built</b>, so neither may
 * depend on a secret; {@link org.pircsi.api.protocol.Plan#sorted()} sees to that.
 *
 * <p>Terms are numbered across the whole query: combination {@code c} has the terms from {@code
 * start(c)} up to {@code end(c)}. Immutable.
 */
public final class Query {
  private final Field field;
  private final int messageCount;
  private final int[] starts;
  private final int[] indices;
  private final char[] coefficients;

  private Query(Field field, int messageCount, int[] starts, int[] indices, char[] coefficients) {
    this.field = field;
    this.messageCount = messageCount;
    this.starts = starts;
    this.indices = indices;
    this.coefficients = coefficients;
  }

  /**
   * {@return a builder of a query with no combinations yet}
   *
   * @param field the field of the coefficients
   * @param messageCount K, which every index is less than
   */
  public static Builder builder(Field field, int messageCount) {
    return new Builder(field, messageCount);
  }

  /** {@return the field of the coefficients} */
  public Field field() {
    return field;
  }

  /** {@return K, which every index is less than} */
  public int messageCount() {
    return messageCount;
  }

  /** {@return the number of combinations, which is the download in messages} */
  public int size() {
    return starts.length - 1;
  }

  /** {@return the number of terms in all combinations} */
  public int termCount() {
    return starts[size()];
  }

  /**
   * {@return the number of a combination's first term}
   *
   * @param combination from 0 to {@code size() - 1}
   */
  public int start(int combination) {
    return starts[combination];
  }

  /**
   * {@return the number after that of a combination's last term}
   *
   * @param combination from 0 to {@code size() - 1}
   */
  public int end(int combination) {
    return starts[combination + 1];
  }

  /**
   * {@return the index of a term's message}
   *
   * @param term from 0 to {@code termCount() - 1}
   */
  public int index(int term) {
    return indices[term];
  }

  /**
   * {@return a term's coefficient, which is never zero}
   *
   * @param term from 0 to {@code termCount() - 1}
   */
  public int coefficient(int term) {
    return coefficients[term];
  }

  /** {@return this query with the terms of each combination in ascending order} */
  public Query withSortedTerms() {
    int[] sortedIndices = indices.clone();
    char[] sortedCoefficients = coefficients.clone();
    for (int c = 0; c < size(); c++) {
      Terms.sort(sortedIndices, sortedCoefficients, start(c), end(c));
    }
    return new Query(field, messageCount, starts, sortedIndices, sortedCoefficients);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that
        && field.order() == that.field.order()
        && messageCount == that.messageCount
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Arrays.hashCode(starts) + Arrays.hashCode(indices))
        + Arrays.hashCode(coefficients);
  }

  @Override
  public String toString() {
    return "Query[" + size() + " combinations, " + termCount() + " terms]";
  }

  /** Collects terms, one combination after another. Not thread-safe. */
  public static final class Builder {
    private final Field field;
    private final int order;
    private final int messageCount;
    private int[] starts = new int[1];
    private int[] indices = new int[0];
    private char[] coefficients = new char[0];
    private int combinations;
    private int terms;

    private Builder(Field field, int messageCount) {
      this.field = field;
      this.order = field.order();
      this.messageCount = messageCount;
    }

    /**
     * Makes room, so that a large query of known size is built without copies.
     *
     * @param combinationCount the combinations that the query will have
     * @param termCount the terms that it will have
     * @return this builder
     */
    public Builder reserve(int combinationCount, int termCount) {
      if (combinationCount >= starts.length) {
        starts = Arrays.copyOf(starts, combinationCount + 1);
      }
      if (termCount > indices.length) {
        indices = Arrays.copyOf(indices, termCount);
        coefficients = Arrays.copyOf(coefficients, termCount);
      }
      return this;
    }

    /**
     * Adds a term to the open combination. A term with a zero coefficient is left out.
     *
     * @param index a message's index
     * @param coefficient an element of the field
     * @return this builder
     */
    public Builder add(int index, int coefficient) {
      if (index < 0 || index >= messageCount || coefficient < 0 || coefficient >= order) {
        throw PircsiException.invalid(
            "a term needs an index from 0 to %d and a coefficient from 0 to %d",
            messageCount - 1, order - 1);
      }
      if (coefficient != 0) {
        if (terms == indices.length) {
          reserve(0, grown(terms));
        }
        indices[terms] = index;
        coefficients[terms++] = (char) coefficient;
      }
      return this;
    }

    /**
     * Closes the open combination and opens the next.
     *
     * @return this builder
     */
    public Builder endCombination() {
      if (combinations + 1 == starts.length) {
        reserve(grown(combinations), 0);
      }
      starts[++combinations] = terms;
      return this;
    }

    /** {@return the query of the closed combinations} */
    public Query build() {
      if (starts[combinations] != terms) {
        throw PircsiException.invalid("the last combination is open; call endCombination() first");
      }
      // A full array can be shared: the builder moves to a new one before it writes again.
      return new Query(
          field,
          messageCount,
          starts.length == combinations + 1 ? starts : Arrays.copyOf(starts, combinations + 1),
          indices.length == terms ? indices : Arrays.copyOf(indices, terms),
          coefficients.length == terms ? coefficients : Arrays.copyOf(coefficients, terms));
    }

    private static int grown(int size) {
      return (int) Math.min(Integer.MAX_VALUE - 8, size + size / 2 + 8L);
    }
  }
}
