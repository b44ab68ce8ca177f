package org.pircsi.wallet.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Spend;

/** The unspent hints, and the spends whose answers are not in. */
public final class Stock {
  private final HintPool pool;
  private final List<Spend> pending = new ArrayList<>();

  public Stock(HintPool pool) {
    this.pool = pool;
  }

  public HintPool pool() {
    return pool;
  }

  public List<Spend> pending() {
    return Collections.unmodifiableList(pending);
  }

  public void spend(Spend spend) {
    pool.remove(spend.hint());
    for (Hint hint : spend.redrawn()) {
      pool.addExtra(hint, spend.demand());
    }
    pending.add(spend);
  }

  /** Adds each pending spend's record to the hints that gained its index in the redraw. */
  public void settle(List<byte[]> records) {
    for (int i = 0; i < pending.size(); i++) {
      List<Hint> owing = pending.get(i).redrawn();
      if (!owing.isEmpty()) {
        long[] record = Words.of(records.get(i), 0, records.get(i).length);
        for (Hint hint : owing) {
          hint.pay(record);
        }
      }
    }
    pending.clear();
  }
}
