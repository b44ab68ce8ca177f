package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.wallet.Fetcher.Fetched;
import org.pircsi.wallet.disk.WalletFile.Summary;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/** The wallet that users hold: it checks their requests, and lets one thread in at a time. */
final class HintWallet implements Wallet {
  private final Ledger ledger;
  private final Link link;
  private final WalletOptions options;
  private WalletState state;
  private @Nullable Fetcher fetcher;
  private boolean closed;

  HintWallet(WalletState state, Ledger ledger, Link link, WalletOptions options) {
    this.state = state;
    this.ledger = ledger;
    this.link = link;
    this.options = options;
  }

  @Override
  public synchronized List<byte[]> getAll(int... indices) {
    int[] demands = indices.clone();
    for (int index : demands) {
      // Asking the server whether it has grown would tell it that the demand is a new record.
      if (index < 0 || index >= state.manifest().recordCount()) {
        throw PircsiException.invalid(
            "an index is out of range: version %d of the database has the indices 0 to %d;"
                + " if it has grown since, any lookup in range catches the wallet up",
            state.manifest().version(), state.manifest().recordCount() - 1);
      }
    }
    List<byte[]> contents = new ArrayList<>();
    for (Fetched record : fetch(demands)) {
      contents.add(record.content());
    }
    return contents;
  }

  @Override
  public synchronized List<KeyResult> findAll(List<byte[]> keys) {
    requireHints((long) keys.size() * KeyLookup.keysOf(state.manifest()).recordsPerKey());
    fetcher().finishPending();
    return new KeyLookup(state::manifest, this::fetch).findAll(keys);
  }

  private List<Fetched> fetch(int[] indices) {
    requireHints(indices.length);
    return fetcher().fetch(indices);
  }

  private void requireHints(long needed) {
    if (needed > state.pool().size()) {
      throw new PircsiException(
          Reason.EXHAUSTED,
          "this lookup needs "
              + needed
              + (needed == 1 ? " hint" : " hints")
              + " and the wallet has "
              + state.pool().size()
              + " left; top it up by running sync again");
    }
  }

  @Override
  public synchronized WalletStatus status() {
    return new Status(
        state.manifest(),
        state.settings().endpoint(),
        state.settings().sizing(),
        state.pool().size(),
        state.pending().size());
  }

  @Override
  public synchronized void catchUp() {
    fetcher().catchUp();
  }

  @Override
  public synchronized void topUp() {
    requireOpen();
    Summary old = new Summary(state.settings(), state.manifest());
    state = new Sync(link, options).run(old.settings().endpoint(), Optional.of(old));
    fetcher = null;
    ledger.invalidate();
    ledger.save(state);
  }

  /** Made on first use: a wallet that only reports its status needs no cipher and no protocols. */
  private Fetcher fetcher() {
    requireOpen();
    if (fetcher == null) {
      Planner planner = new Planner(state.settings().newSupports(), Randomness.secure());
      fetcher = new Fetcher(state, planner, ledger, link, options.listener());
    }
    return fetcher;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the wallet is closed");
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try (ledger) {
        link.close();
      }
    }
  }
}
