package org.pircsi.api.protocol;

import java.util.Arrays;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;

/**
 * A query and its decoding: the demand is {@code sideWeight()} times the side information, plus
 * {@code weight(c)} times the answer to each combination {@code c}. The weights are secret.
 * Immutable.
 */
public final class Plan {
  private final Query query;
  private final int sideWeight;
  private final char[] weights;

  private Plan(Query query, int sideWeight, char[] weights) {
    this.query = query;
    this.sideWeight = sideWeight;
    this.weights = weights;
  }

  /**
   * {@return a plan with a weight for every answer}
   *
   * @param query what to send
   * @param sideWeight the weight of the side information
   * @param weights the weight of each combination's answer, zero for a dummy
   */
  public static Plan of(Query query, int sideWeight, int... weights) {
    if (weights.length != query.size()) {
      throw PircsiException.invalid(
          "the query has %d combinations but there are %d weights", query.size(), weights.length);
    }
    char[] narrow = new char[weights.length];
    for (int c = 0; c < weights.length; c++) {
      narrow[c] = element(query, weights[c]);
    }
    return new Plan(query, element(query, sideWeight), narrow);
  }

  /**
   * {@return a plan that uses one answer, the others being dummies}
   *
   * @param query what to send
   * @param sideWeight the weight of the side information
   * @param combination the number of the real combination
   * @param weight the weight of its answer
   */
  public static Plan using(Query query, int sideWeight, int combination, int weight) {
    if (combination < 0 || combination >= query.size()) {
      throw PircsiException.invalid("the real combination must be one of the query's");
    }
    char[] weights = new char[query.size()];
    weights[combination] = element(query, weight);
    return new Plan(query, element(query, sideWeight), weights);
  }

  private static char element(Query query, int weight) {
    if (weight < 0 || weight >= query.field().order()) {
      throw PircsiException.invalid("a weight must be 0 to %d", query.field().order() - 1);
    }
    return (char) weight;
  }

  /** {@return what the server sees} */
  public Query query() {
    return query;
  }

  /** {@return the weight of the side information} */
  public int sideWeight() {
    return sideWeight;
  }

  /**
   * {@return the weight of one combination's answer}
   *
   * @param combination from 0 to {@code query().size() - 1}
   */
  public int weight(int combination) {
    return weights[combination];
  }

  /**
   * {@return the same plan with its terms and combinations sorted} The order then says nothing
   * about how the query was built, as after a shuffle, and the query encodes smaller.
   */
  public Plan sorted() {
    Query source = query.withSortedTerms();
    Integer[] order = new Integer[source.size()];
    Arrays.setAll(order, c -> c);
    Arrays.sort(order, (a, b) -> compare(source, a, b));
    Query.Builder sorted =
        Query.builder(source.field(), source.messageCount())
            .reserve(source.size(), source.termCount());
    char[] moved = new char[order.length];
    for (int c = 0; c < order.length; c++) {
      for (int term = source.start(order[c]); term < source.end(order[c]); term++) {
        sorted.add(source.index(term), source.coefficient(term));
      }
      sorted.endCombination();
      moved[c] = weights[order[c]];
    }
    return new Plan(sorted.build(), sideWeight, moved);
  }

  /** Orders by indices first, so that coefficients only ever break ties. */
  private static int compare(Query query, int first, int second) {
    int firstSize = query.end(first) - query.start(first);
    int secondSize = query.end(second) - query.start(second);
    int byCoefficients = 0;
    for (int i = 0; i < Math.min(firstSize, secondSize); i++) {
      int a = query.start(first) + i;
      int b = query.start(second) + i;
      if (query.index(a) != query.index(b)) {
        return Integer.compare(query.index(a), query.index(b));
      }
      if (byCoefficients == 0) {
        byCoefficients = Integer.compare(query.coefficient(a), query.coefficient(b));
      }
    }
    return firstSize != secondSize ? Integer.compare(firstSize, secondSize) : byCoefficients;
  }

  @Override
  public String toString() {
    return "Plan[" + query + "]";
  }
}
