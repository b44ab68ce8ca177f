package org.pircsi.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.format.origin.Demands;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.KeyLookup;
import org.pircsi.wallet.disk.WalletFile.Summary;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.remote.Helper;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletState;

/** The wallet that users hold: it checks their requests, and lets one thread in at a time. */
final class HintWallet implements Wallet {
  private final Ledger ledger;
  private final Link server;
  private final WalletOptions options;
  private WalletState state;
  private @Nullable Fetcher fetcher;
  private boolean closed;

  HintWallet(WalletState state, Ledger ledger, Link server, WalletOptions options) {
    this.state = state;
    this.ledger = ledger;
    this.server = server;
    this.options = options;
  }

  @Override
  public synchronized List<byte[]> getAll(int... indices) {
    Demands demands = new Demands(indices);
    requireOpen();
    // Asking the server whether it has grown would tell it that the demand is a new record.
    if (!demands.areBelow(state.manifest().recordCount())) {
      throw outOfRange();
    }
    List<Fetched> records =
        use(
            fetcher -> {
              // A sync on the way may have lost records.
              int[] present = demands.orStandIns(state.manifest().recordCount());
              fetcher.begin(demands.count());
              return fetcher.fetch(present, 1);
            });
    return demands.contentsOf(records).orElseThrow(this::outOfRange);
  }

  private PircsiException outOfRange() {
    return PircsiException.invalid(
        "an index is out of range: version %d of the database has the indices 0 to %d;"
            + " if it has grown since, any lookup in range catches the wallet up",
        state.manifest().version(), state.manifest().recordCount() - 1);
  }

  @Override
  public synchronized List<KeyResult> findAll(List<byte[]> keys) {
    return use(fetcher -> byKey(fetcher, keys.size()).findAll(keys));
  }

  @Override
  public synchronized List<KeyResult> findAllHashed(List<String> hashes) {
    return use(fetcher -> byKey(fetcher, hashes.size()).findAllHashed(hashes));
  }

  private KeyLookup byKey(Fetcher fetcher, int keys) {
    fetcher.begin((long) keys * KeyLookup.keysOf(state.manifest()).recordsPerKey());
    return new KeyLookup(fetcher);
  }

  @Override
  public synchronized Description description() {
    return state.manifest();
  }

  @Override
  public synchronized WalletStatus status() {
    return new Status(
        state.manifest(),
        state.setup(),
        state.pool().size(),
        state.pending().size(),
        state.tags() != null,
        ledger.isOutdatedCopy(state));
  }

  @Override
  public synchronized void catchUp() {
    use(
        fetcher -> {
          fetcher.catchUp();
          return state.manifest();
        });
  }

  @Override
  public synchronized void topUp() {
    requireOpen();
    syncAgain(options);
  }

  /** With a helper a sync is cheap, so a wallet that cannot follow its database makes one. */
  private <T> T use(Function<Fetcher, T> work) {
    try {
      return work.apply(fetcher());
    } catch (PircsiException e) {
      Trust trust = state.setup().trust();
      if (e.reason() != Reason.SYNC_NEEDED || trust.helper().isEmpty()) {
        throw e;
      }
      syncAgain(options.withReplace(false));
      return work.apply(fetcher());
    }
  }

  private void syncAgain(WalletOptions how) {
    Summary old = new Summary(state.setup(), state.manifest(), state.tags() != null);
    state = new Sync(server, how, Optional.of(old)).run(old.setup().endpoint());
    fetcher = null;
    ledger.invalidate();
    ledger.save(state);
  }

  /** Made on first use: a wallet that only reports its status needs no cipher and no protocols. */
  private Fetcher fetcher() {
    requireOpen();
    if (fetcher == null) {
      Trust trust = state.setup().trust();
      requireChecksAskedFor(trust);
      Helper helper = Sync.helperOf(trust, server, options);
      Planner planner = new Planner(state.setup().key().newSupports(), Randomness.secure());
      fetcher = new Fetcher(state, planner, ledger, server, helper, options.listener());
    }
    return fetcher;
  }

  /** Only a sync can add a check, and a caller who asked for one must not go without unawares. */
  private void requireChecksAskedFor(Trust trust) {
    if (!trust.with(options).publisher().equals(trust.publisher())) {
      throw PircsiException.invalid("the wallet was not synced with that publisher; top it up");
    }
    if (options.verification().orElse(false) && state.tags() == null) {
      throw PircsiException.invalid("the wallet was synced without verification; top it up");
    }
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
        server.close();
      }
    }
  }
}
