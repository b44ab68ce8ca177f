package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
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
    int[] demands = indices.clone();
    requireOpen();
    requireInRange(demands);
    List<Fetched> records =
        use(
            fetcher -> {
              // A sync on the way may lose records. To skip their queries would show who wants
              // them.
              int count = state.manifest().recordCount();
              fetcher.begin(demands.length);
              return fetcher.fetch(Arrays.stream(demands).map(i -> i < count ? i : 0).toArray(), 1);
            });
    if (!IntStream.range(0, demands.length).allMatch(i -> records.get(i).index() == demands[i])) {
      throw outOfRange();
    }
    List<byte[]> contents = new ArrayList<>();
    for (Fetched record : records) {
      contents.add(record.content());
    }
    return contents;
  }

  private void requireInRange(int[] demands) {
    for (int index : demands) {
      // Asking the server whether it has grown would tell it that the demand is a new record.
      if (index < 0 || index >= state.manifest().recordCount()) {
        throw outOfRange();
      }
    }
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
