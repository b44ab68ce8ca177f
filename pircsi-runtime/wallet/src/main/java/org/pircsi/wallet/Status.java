package org.pircsi.wallet;

import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.wallet.state.Sizing;

/** A wallet's counts, in the user's unit of lookups. */
record Status(
    Description database, Endpoint endpoint, Sizing sizing, int hintsLeft, int pendingQueries)
    implements WalletStatus {
  @Override
  public Profile profile() {
    return sizing.profile();
  }

  @Override
  public int lookupsLeft() {
    return hintsLeft / recordsPerLookup();
  }

  @Override
  public int plannedLookups() {
    return sizing.lookups();
  }

  @Override
  public int plannedLookupsLeft() {
    int left = Math.max(0, hintsLeft - sizing.spareHints()) / recordsPerLookup();
    return Math.min(left, plannedLookups());
  }

  @Override
  public double fullScanChance() {
    return sizing.fullScanChance(hintsLeft, recordsPerLookup());
  }

  private int recordsPerLookup() {
    return Math.max(1, database.recordsPerKey());
  }
}
