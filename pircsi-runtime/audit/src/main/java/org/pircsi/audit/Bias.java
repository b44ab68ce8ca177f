package org.pircsi.audit;

/** A kind of index that is the demand too often or too seldom, found by sampling. */
public final class Bias {
  private final String indices;
  private final double observed;
  private final double expected;

  Bias(String indices, double observed, double expected) {
    this.indices = indices;
    this.observed = observed;
    this.expected = expected;
  }

  /** {@return which indices, in words, such as "that appear twice"} */
  public String indices() {
    return indices;
  }

  /** {@return the share of samples in which the demand was such an index} */
  public double observed() {
    return observed;
  }

  /** {@return the share that privacy requires, given the same queries} */
  public double expected() {
    return expected;
  }
}
