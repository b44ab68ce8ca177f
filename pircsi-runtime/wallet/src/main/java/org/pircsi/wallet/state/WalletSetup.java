package org.pircsi.wallet.state;

import java.util.OptionalInt;
import org.pircsi.api.Endpoint;

/**
 * What a sync fixes for the life of its hints.
 *
 * @param endpoint where the wallet was synced from; only its URL is stored
 * @param askedLookups what the user asked for, which the next sync sizes by again
 */
public record WalletSetup(
    Endpoint endpoint, OptionalInt askedLookups, Sizing sizing, HintKey key, Trust trust) {
  @Override
  public String toString() {
    return "WalletSetup[secret]";
  }
}
