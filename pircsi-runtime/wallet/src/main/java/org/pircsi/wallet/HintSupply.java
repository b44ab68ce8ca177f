package org.pircsi.wallet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.format.wire.Limits;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.remote.Helper;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.WalletState;

/**
 * Sees that there are hints enough, before any is spent. It decides by counts alone, which the
 * server knows already, so neither the helper nor the pause for it tells anything of the demands.
 * Unspent hints are always as good as fresh, so fresh ones may join them at any time.
 */
final class HintSupply {
  /** A helper that failed is asked again this often in each step, while hints last. */
  private static final int TRIES_PER_STEP = 16;

  private final WalletState state;
  private final Ledger ledger;
  private final Follower follower;
  private final @Nullable Helper helper;
  private final WalletListener listener;

  /** The count of spent hints at which a helper that failed is next asked. */
  private long nextTry;

  HintSupply(
      WalletState state,
      Ledger ledger,
      Follower follower,
      @Nullable Helper helper,
      WalletListener listener) {
    this.state = state;
    this.ledger = ledger;
    this.follower = follower;
    this.helper = helper;
    this.listener = listener;
  }

  /** Refuses a lookup that no helper can make up for, before anything is sent. */
  void requireReachable(long needed) {
    if (helper == null && needed > state.pool().size()) {
      throw exhausted(needed, "top it up by running sync again");
    }
  }

  /** Starts a lookup. If it cannot do without the helper, that is tried before a hint is spent. */
  void begin(long needed) {
    provide(needed, needed > state.pool().size() ? 1 : 0);
  }

  /** Tops up, if the next request of a lookup that needs some more hints would leave too few. */
  void beforeRequest(long needed) {
    provide(needed, 0);
  }

  private void provide(long needed, int leastSteps) {
    requireReachable(needed);
    if (helper == null) {
      return;
    }
    Sizing sizing = state.setup().sizing();
    int step = sizing.topUpStep();
    long leftAfter = state.pool().size() - Math.min(needed, Limits.MAX_QUERIES);
    long steps = Math.max(leastSteps, (sizing.hintCount() - 1 - leftAfter) / step);
    boolean canDoWithout = needed <= state.pool().size();
    if (steps == 0 || (canDoWithout && state.hintsSpent() < nextTry)) {
      return;
    }
    String failure = topUp(canDoWithout ? helper.inAHurry() : helper, (int) (steps * step));
    if (failure != null && !canDoWithout) {
      throw exhausted(needed, failure);
    }
    if (failure != null) {
      nextTry = (long) state.hintsSpent() + Math.max(1, step / TRIES_PER_STEP);
      listener.warning(failure + ". The wallet has " + state.pool().size() + " hints left");
    }
  }

  /** Returns why the helper made no hints, or null once they are saved. */
  private @Nullable String topUp(Helper maker, int count) {
    if (count > HintRequest.MAX_NUMBER - state.hintsMade()) {
      throw new PircsiException(Reason.SYNC_NEEDED, "the wallet's key is used up; sync again");
    }
    while (true) {
      List<Hint> fresh;
      try {
        fresh = maker.make(state.manifest(), state.setup().key(), state.hintsMade(), count, null);
      } catch (PircsiException e) {
        return e.getMessage();
      } catch (StaleException stale) {
        long before = state.manifest().version();
        follower.catchUp();
        if (state.manifest().version() == before) {
          return maker.aheadOf(state.manifest(), stale);
        }
        continue;
      }
      ledger.invalidate();
      state.append(fresh);
      ledger.save(state);
      return null;
    }
  }

  private PircsiException exhausted(long needed, String wayOut) {
    return new PircsiException(
        Reason.EXHAUSTED,
        "this lookup needs "
            + needed
            + (needed == 1 ? " hint" : " hints")
            + " and the wallet has "
            + state.pool().size()
            + " left; "
            + wayOut);
  }
}
