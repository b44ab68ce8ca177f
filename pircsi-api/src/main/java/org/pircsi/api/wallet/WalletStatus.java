package org.pircsi.api.wallet;

import java.util.Optional;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;

/**
 * A wallet at one moment. A lookup is one key if the database has keys, and otherwise one index.
 * Implemented by pircsi only.
 */
public interface WalletStatus {
  /** {@return the version of the database that the hints describe} */
  Description database();

  /** {@return the server or file that the wallet remembers} */
  Endpoint endpoint();

  /** {@return what the hints are like} */
  Profile profile();

  /** {@return the unspent hints; each record fetched spends one} */
  int hintsLeft();

  /** {@return the lookups that the unspent hints are good for} */
  int lookupsLeft();

  /** {@return the lookups that the last sync was sized for} */
  int plannedLookups();

  /** {@return how many of those are left; past them, full scans grow likely} */
  int plannedLookupsLeft();

  /** {@return the chance that the next lookup costs the server a full scan} */
  double fullScanChance();

  /** {@return the queries whose answers are outstanding; the next lookup sends them again} */
  int pendingQueries();

  /**
   * {@return the helper that tops the wallet up, if it has one} Such a wallet does not run out.
   *
   * @since 1.1
   */
  default Optional<Endpoint> helper() {
    return Optional.empty();
  }

  /**
   * {@return whether every row of a reply is checked against secret tags}
   *
   * @since 1.1
   */
  default boolean verified() {
    return false;
  }

  /**
   * {@return the fingerprint of the pinned publisher's key, if one is pinned}
   *
   * @since 1.1
   */
  default Optional<String> publisher() {
    return Optional.empty();
  }

  /**
   * {@return whether another copy of this wallet has spent its hints} Lookups then fail with {@code
   * SPENT}, until {@link Wallet#topUp} has drawn fresh ones.
   *
   * @since 1.1
   */
  default boolean outdatedCopy() {
    return false;
  }
}
