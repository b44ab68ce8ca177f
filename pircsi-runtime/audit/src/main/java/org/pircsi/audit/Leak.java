package org.pircsi.audit;

import java.util.List;
import org.pircsi.api.algebra.Query;

/** A query that makes some demands likelier than others, found by walking every branch. */
public final class Leak {
  private final Query query;
  private final List<Fraction> posteriors;
  private final Fraction least;
  private final Fraction greatest;

  Leak(Query query, List<Fraction> posteriors, Fraction least, Fraction greatest) {
    this.query = query;
    this.posteriors = List.copyOf(posteriors);
    this.least = least;
    this.greatest = greatest;
  }

  /**
   * {@return a query that gives some demand the greatest posterior} In {@link Mode#STRUCTURE} it
   * stands for all queries with these indices, and its coefficients are all 1.
   */
  public Query query() {
    return query;
  }

  /** {@return each demand's probability given that query, if all were equally likely before} */
  public List<Fraction> posteriors() {
    return posteriors;
  }

  /** {@return the least posterior of any demand given any query} */
  public Fraction leastPosterior() {
    return least;
  }

  /** {@return the greatest posterior of any demand given any query} */
  public Fraction greatestPosterior() {
    return greatest;
  }
}
