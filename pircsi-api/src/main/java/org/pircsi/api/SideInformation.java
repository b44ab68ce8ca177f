package org.pircsi.api;

import org.pircsi.api.algebra.Combination;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * One linear combination Y of a database's records, <b>good for one query</b>. Privacy rests on its
 * support and coefficients being uniform and unknown to the server: a parity of a public erasure
 * code does not qualify, nor do records that the server saw being fetched. Thread-safe.
 */
public final class SideInformation {
  private final String digest;
  private final Combination combination;
  private final byte[] value;
  private final Runnable onSpend;
  private boolean spent;

  private SideInformation(String digest, Combination combination, byte[] value, Runnable onSpend) {
    this.digest = digest;
    this.combination = combination;
    this.value = value.clone();
    this.onSpend = onSpend;
  }

  /**
   * {@return side information that lives in memory} Making it twice from the same terms, and using
   * both, gives the demands away.
   *
   * @param digest the {@link Description#digest()} of the database that it combines
   * @param combination the support and coefficients
   * @param value Y, one stored record long
   */
  public static SideInformation of(String digest, Combination combination, byte[] value) {
    return of(digest, combination, value, () -> {});
  }

  /**
   * {@return side information that is also stored somewhere}
   *
   * @param digest the {@link Description#digest()} of the database that it combines
   * @param combination the support and coefficients
   * @param value Y, one stored record long
   * @param onSpend durably marks the stored copy as spent, or throws; it runs before the query is
   *     sent
   */
  public static SideInformation of(
      String digest, Combination combination, byte[] value, Runnable onSpend) {
    return new SideInformation(digest, combination, value, onSpend);
  }

  /** {@return the digest of the database that it combines} */
  public String digest() {
    return digest;
  }

  /** {@return the support and coefficients} */
  public Combination combination() {
    return combination;
  }

  /** {@return a copy of Y} */
  public byte[] value() {
    return value.clone();
  }

  /** {@return whether it has been used} */
  public synchronized boolean isSpent() {
    return spent;
  }

  /**
   * Marks it as used. {@link Database#retrieve} calls this before its query leaves.
   *
   * @throws PircsiException if it has been used already
   */
  public synchronized void spend() {
    if (spent) {
      throw new PircsiException(
          Reason.SPENT,
          "this side information is spent: a second query would repeat its support and give"
              + " the demand away; mix fresh side information, or use a wallet for many lookups");
    }
    onSpend.run();
    spent = true;
  }

  @Override
  public String toString() {
    return "SideInformation[secret]";
  }
}
