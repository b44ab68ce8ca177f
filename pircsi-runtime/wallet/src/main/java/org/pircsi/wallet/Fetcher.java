package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.BatchBudget;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.lookup.Planner.Planned;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/**
 * Fetches records by index: plan, save, send, decode, check, settle, in that order and no other.
 */
final class Fetcher {
  /** How often one request may turn out stale, and by how many versions, before it is given up. */
  private static final int STALE_ROUNDS = 16;

  private static final int MAX_VERSIONS_BEHIND = 1 << 16;

  /** A stored record, and the version that it was read from. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fetched(int index, byte[] stored, Manifest version) {
    byte[] content() {
      return version.layout().content(index, stored);
    }

    @Override
    public String toString() {
      return "Fetched[secret]";
    }
  }

  private final WalletState state;
  private final Ledger ledger;
  private final Link link;
  private final WalletListener listener;
  private final Planner planner;
  private boolean halfPatched;

  Fetcher(WalletState state, Planner planner, Ledger ledger, Link link, WalletListener listener) {
    this.state = state;
    this.ledger = ledger;
    this.link = link;
    this.listener = listener;
    this.planner = planner;
  }

  /** Spends one hint for each index. The caller has checked the indices, and that hints suffice. */
  List<Fetched> fetch(int[] indices) {
    finishPending();
    List<Fetched> fetched = new ArrayList<>();
    while (fetched.size() < indices.length) {
      BatchBudget budget = new BatchBudget(state.manifest());
      boolean room = true;
      for (int next = fetched.size(); room && next < indices.length; next++) {
        Planned planned = planner.plan(indices[next], state.manifest().recordCount(), state.pool());
        state.spend(planned.spend());
        room = budget.add(planned.query());
      }
      fetched.addAll(exchange());
    }
    return fetched;
  }

  /** Completes an interrupted request. Its records are no longer wanted, but hints owe them. */
  void finishPending() {
    if (halfPatched) {
      throw new IllegalStateException("an update was cut off; open the wallet again");
    }
    if (!state.pending().isEmpty()) {
      listener.resending(state.pending().size());
      exchange();
    }
  }

  void catchUp() {
    finishPending();
    Manifest current = link.manifest();
    link.checkSameDatabase(state.manifest(), current);
    follow(current.version());
  }

  private List<Fetched> exchange() {
    for (int round = 0; round < STALE_ROUNDS; round++) {
      ledger.save(state);
      try {
        return settle(link.ask(state.manifest(), state.pending()).decode());
      } catch (StaleException stale) {
        follow(stale.currentVersion());
      }
    }
    throw new PircsiException(
        Reason.UNAVAILABLE,
        link.endpoint() + " keeps saying that the database has changed; try later");
  }

  private List<Fetched> settle(List<byte[]> records) {
    List<Fetched> fetched = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      int index = state.pending().get(i).demand();
      // Every record is checked before any hint takes one in.
      state.manifest().layout().check(index, records.get(i));
      fetched.add(new Fetched(index, records.get(i), state.manifest()));
    }
    ledger.noteSettled(state, records);
    state.settle(records);
    return fetched;
  }

  private void follow(long version) {
    if (version - state.manifest().version() > MAX_VERSIONS_BEHIND) {
      throw new PircsiException(Reason.SYNC_NEEDED, "the wallet is too far behind; sync it again");
    }
    while (state.manifest().version() < version) {
      Difference difference = link.difference(state.manifest());
      ledger.invalidate();
      halfPatched = true;
      state.follow(difference);
      halfPatched = false;
      listener.caughtUp(state.manifest().version(), difference.encodedLength());
    }
    ledger.save(state);
  }
}
