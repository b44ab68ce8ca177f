package org.pircsi.store;

import java.security.PrivateKey;
import java.util.Optional;
import org.pircsi.api.error.PircsiException;

/** What one update may do. How it reads its input is stored in the database. Immutable. */
public final class UpdateOptions {
  private static final double ALL = 100;

  private final boolean allowEmpty;
  private final boolean dryRun;
  private final double maxLoss;
  private final Optional<PrivateKey> signingKey;

  private UpdateOptions(
      boolean allowEmpty, boolean dryRun, double maxLoss, Optional<PrivateKey> signingKey) {
    this.allowEmpty = allowEmpty;
    this.dryRun = dryRun;
    this.maxLoss = maxLoss;
    this.signingKey = signingKey;
  }

  /** {@return options that refuse to delete every key, as a failed download would} */
  public static UpdateOptions defaults() {
    return new UpdateOptions(false, false, ALL, Optional.empty());
  }

  /** {@return these options, but publishing even an input with no keys} */
  public UpdateOptions withAllowEmpty() {
    return new UpdateOptions(true, dryRun, maxLoss, signingKey);
  }

  /**
   * {@return these options, but refusing an update that removes too many keys} Added keys do not
   * make up for them. In a database without keys, the records that are cut off count.
   *
   * @param percent the most that may go, from 0 to 100
   * @since 1.1
   */
  public UpdateOptions withMaxLoss(double percent) {
    if (!(percent >= 0 && percent <= ALL)) {
      throw PircsiException.invalid("--max-loss must be from 0 to 100 percent, not %s", percent);
    }
    return new UpdateOptions(allowEmpty, dryRun, percent, signingKey);
  }

  /**
   * {@return these options, but leaving the database as it is} The update is worked out in full,
   * and reported or refused as a real one would be, except that it needs no signing key.
   *
   * @since 1.1
   */
  public UpdateOptions withDryRun() {
    return new UpdateOptions(allowEmpty, true, maxLoss, signingKey);
  }

  /**
   * {@return these options, signing the new version} A signed database is updated only with a key,
   * since the clients that pin its publisher would refuse an unsigned version.
   *
   * @param key an Ed25519 key, which is not stored
   * @since 1.1
   */
  public UpdateOptions withSigningKey(PrivateKey key) {
    return new UpdateOptions(allowEmpty, dryRun, maxLoss, Optional.of(key));
  }

  boolean allowsEmpty() {
    return allowEmpty;
  }

  boolean isDryRun() {
    return dryRun;
  }

  double maxLoss() {
    return maxLoss;
  }

  Optional<PrivateKey> signingKey() {
    return signingKey;
  }
}
