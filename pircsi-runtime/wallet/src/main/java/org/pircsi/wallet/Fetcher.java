package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.KeyLookup;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.BatchBudget;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.lookup.Planner.Planned;
import org.pircsi.wallet.remote.Exchange;
import org.pircsi.wallet.remote.Helper;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.remote.Published;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/**
 * Fetches records by index: plan, save, send, check, decode, settle, in that order and no other.
 */
final class Fetcher implements KeyLookup.Source {
  /** How often one request may turn out stale before it is given up. */
  private static final int STALE_ROUNDS = 16;

  private final WalletState state;
  private final Planner planner;
  private final Ledger ledger;
  private final WalletListener listener;
  private final Exchange exchange;
  private final Follower follower;
  private final HintSupply supply;

  Fetcher(
      WalletState state,
      Planner planner,
      Ledger ledger,
      Link server,
      @Nullable Helper helper,
      WalletListener listener) {
    this.state = state;
    this.planner = planner;
    this.ledger = ledger;
    this.listener = listener;
    this.exchange = new Exchange(server, listener);
    Published published = new Published(server, state.setup().trust().publisher());
    this.follower = new Follower(state, ledger, published, listener);
    this.supply = new HintSupply(state, ledger, follower, helper, listener);
  }

  /** Gets ready for a lookup that will fetch some records in all, or refuses it whole. */
  void begin(long records) {
    supply.requireReachable(records);
    finishPending();
    supply.begin(records);
  }

  /** Spends one hint for each index. The caller has checked the indices, and has begun. */
  @Override
  public List<Fetched> fetch(int[] indices, int runLength) {
    List<Fetched> fetched = new ArrayList<>();
    while (fetched.size() < indices.length) {
      supply.beforeRequest(indices.length - fetched.size());
      BatchBudget budget = new BatchBudget(state.manifest());
      List<Query> queries = new ArrayList<>();
      boolean room = true;
      for (int next = fetched.size(); room && next < indices.length; next++) {
        Planned planned = planner.plan(indices[next], state.manifest().recordCount(), state.pool());
        state.spend(planned.spend());
        room = budget.add(planned.query());
        if (state.tags() != null) {
          queries.add(planned.query());
        }
      }
      fetched.addAll(complete(queries));
    }
    return fetched;
  }

  @Override
  public Manifest manifest() {
    return state.manifest();
  }

  @Override
  public Optional<byte[]> attachment(Manifest version, String name) throws StaleException {
    if (version.version() != state.manifest().version()) {
      throw new StaleException(state.manifest().version());
    }
    return follower.attachment(name);
  }

  void catchUp() {
    finishPending();
    follower.catchUp();
  }

  /** Completes an interrupted request. Nobody wants its records now, but redrawn hints do. */
  private void finishPending() {
    follower.requireWhole();
    if (!state.pending().isEmpty()) {
      listener.resending(state.pending().size());
      complete(List.of());
    }
  }

  private List<Fetched> complete(List<Query> queries) {
    for (int round = 0; round < STALE_ROUNDS; round++) {
      ledger.save(state);
      try {
        return settle(exchange.ask(state, queries));
      } catch (StaleException stale) {
        follower.follow(stale);
      }
    }
    throw follower.keepsChanging();
  }

  private List<Fetched> settle(List<byte[]> records) {
    List<Fetched> fetched = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      int index = state.pending().get(i).demand();
      // A verified record is the one that was synced, so it is right for the hints even if its seal
      // is bad. To stop here would show whoever planted that seal which record was wanted.
      if (state.tags() == null) {
        state.manifest().layout().check(index, records.get(i));
      }
      fetched.add(new Fetched(index, records.get(i), state.manifest()));
    }
    ledger.noteSettled(state, records);
    state.settle(records);
    return fetched;
  }
}
