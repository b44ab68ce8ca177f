package org.pircsi.wallet;

import java.util.Optional;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.format.trust.Publisher;
import org.pircsi.wallet.state.WalletSetup;

/** A wallet's counts, in the user's unit of lookups. */
record Status(
    Description database,
    WalletSetup setup,
    int hintsLeft,
    int pendingQueries,
    boolean verified,
    boolean outdatedCopy)
    implements WalletStatus {
  @Override
  public Endpoint endpoint() {
    return setup.endpoint();
  }

  @Override
  public Optional<Endpoint> helper() {
    return setup.trust().helper();
  }

  @Override
  public Optional<String> publisher() {
    return setup.trust().publisher().map(Publisher::fingerprint);
  }

  @Override
  public Profile profile() {
    return setup.sizing().profile();
  }

  @Override
  public int lookupsLeft() {
    return hintsLeft / recordsPerLookup();
  }

  @Override
  public int plannedLookups() {
    return setup.sizing().lookups();
  }

  @Override
  public int plannedLookupsLeft() {
    int left = Math.max(0, hintsLeft - setup.sizing().spareHints()) / recordsPerLookup();
    return Math.min(left, plannedLookups());
  }

  @Override
  public double fullScanChance() {
    return setup.sizing().fullScanChance(hintsLeft, recordsPerLookup());
  }

  private int recordsPerLookup() {
    return Math.max(1, database.recordsPerKey());
  }
}
