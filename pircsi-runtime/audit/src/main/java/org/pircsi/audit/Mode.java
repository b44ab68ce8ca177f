package org.pircsi.audit;

/** How a setting is audited, strongest first. */
public enum Mode {
  /** Every demand, support, coefficient and random branch, in rational arithmetic. */
  EXACT,
  /**
   * Every demand, support and random branch, with exact results for the query's indices and their
   * order. Coefficients are sampled and tested statistically.
   */
  STRUCTURE,
  /** Random retrievals, tested for a bias in where the demand sits in the query. */
  STATISTICAL
}
