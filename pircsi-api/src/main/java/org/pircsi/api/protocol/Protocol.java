package org.pircsi.api.protocol;

/**
 * A retrieval scheme, found by {@link java.util.ServiceLoader} and chosen by name.
 *
 * <p>A protocol is a pure function: it keeps no state, touches no message bytes, and makes every
 * random choice through the {@link Randomness} that it is given. It is <i>private</i> if, for
 * uniform side information, its query has the same distribution for every demand. Round trips
 * cannot show that; the auditor can.
 */
public interface Protocol {
  /** {@return the name that users choose it by: lower-case letters, digits and hyphens} */
  String name();

  /** {@return the settings that it supports, in a few words for a listing} */
  String appliesWhen();

  /** {@return its download in terms of K and M, for a listing} */
  String downloadFormula();

  /**
   * {@return whether the protocol is correct and private in a setting}
   *
   * @param setting any setting
   */
  boolean supports(Setting setting);

  /**
   * {@return the number of messages downloaded}
   *
   * @param setting a supported setting
   */
  int download(Setting setting);

  /**
   * Plans one retrieval.
   *
   * @param task the demand and the side information's shape, in a supported setting
   * @param random the only source of chance that the protocol may use
   * @return the query, and how to recover the demand from its answers
   */
  Plan plan(Task task, Randomness random);
}
