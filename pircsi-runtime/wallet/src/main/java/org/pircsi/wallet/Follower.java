package org.pircsi.wallet;

import java.util.Optional;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.wallet.remote.Published;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/** Moves a wallet forward to its database's later versions, and never back. */
final class Follower {
  private static final int MAX_VERSIONS_BEHIND = 1 << 16;

  private final WalletState state;
  private final Ledger ledger;
  private final Published published;
  private final WalletListener listener;
  private boolean halfPatched;

  Follower(WalletState state, Ledger ledger, Published published, WalletListener listener) {
    this.state = state;
    this.ledger = ledger;
    this.published = published;
    this.listener = listener;
  }

  void requireWhole() {
    if (halfPatched) {
      throw new IllegalStateException("an update was cut off; open the wallet again");
    }
  }

  /** Asks the server what it has. */
  void catchUp() {
    Manifest current = published.current();
    published.requireSameDatabase(state.manifest(), current);
    followTo(current.version());
  }

  void follow(StaleException claim) {
    followTo(published.versionAfter(state.manifest(), claim));
  }

  /**
   * An attachment of the wallet's version. It is kept, so that a lookup stays one round trip.
   *
   * @throws StaleException if the wallet has moved on instead
   */
  Optional<byte[]> attachment(String name) throws StaleException {
    Attachments kept = state.attachments();
    if (kept == null) {
      try {
        kept = published.attachments(state.manifest());
      } catch (StaleException stale) {
        follow(stale);
        throw stale;
      }
      ledger.invalidate();
      state.keep(kept);
      ledger.save(state);
    }
    return kept.get(name);
  }

  PircsiException keepsChanging() {
    return published.keepsChanging();
  }

  private void followTo(long version) {
    long behind = version - state.manifest().version();
    if (behind > MAX_VERSIONS_BEHIND) {
      throw new PircsiException(Reason.SYNC_NEEDED, "the wallet is too far behind; sync it again");
    }
    while (state.manifest().version() < version) {
      Difference difference = published.difference(state.manifest());
      ledger.invalidate();
      halfPatched = true;
      state.follow(difference);
      halfPatched = false;
      listener.caughtUp(state.manifest().version(), difference.encodedLength());
    }
    if (behind > 0) {
      try {
        state.keep(published.attachments(state.manifest()));
      } catch (StaleException updatedAgain) {
        // The next request finds that out too.
      }
    }
    ledger.save(state);
  }
}
