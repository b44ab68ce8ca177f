package org.pircsi.audit;

/** The outcome of an audit in one setting. Later releases may add verdicts. */
public enum Verdict {
  /** The query has exactly the same distribution for every demand. */
  PRIVATE("private"),
  /** The query's indices do, in their order, and sampling found no leak in its coefficients. */
  STRUCTURE_PRIVATE("private on index structure alone"),
  /** Sampling found no leak, which does not show that there is none. */
  NO_LEAK_FOUND("no leak found"),
  /** The query says something about the demand. */
  LEAK("LEAK"),
  /** Some plan's weights do not yield the demand. */
  WRONG_RECOVERY("WRONG RECOVERY"),
  /** Some query does not have as many combinations as the protocol declares. */
  WRONG_DOWNLOAD("WRONG DOWNLOAD"),
  /** The protocol has randomness or state of its own, or draws without bound. */
  UNAUDITABLE("UNAUDITABLE"),
  /** The protocol threw, hung, or returned no plan for its task. */
  BROKEN("BROKEN");

  private final String words;

  Verdict(String words) {
    this.words = words;
  }

  /** {@return whether the audit found nothing wrong} */
  public boolean passed() {
    return this == PRIVATE || this == STRUCTURE_PRIVATE || this == NO_LEAK_FOUND;
  }

  /** {@return the verdict in a few words, in capitals if it is a failure} */
  public String describe() {
    return words;
  }
}
