package org.pircsi.wallet.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Spend;

/**
 * A wallet's contents. Live lookups and the journal's replay take the same steps: {@link #spend},
 * then {@link #settle} once the answers are in.
 */
public final class WalletState {
  private final Settings settings;
  private final HintPool pool;
  private final List<Spend> pending = new ArrayList<>();
  private Manifest manifest;

  public WalletState(Settings settings, Manifest manifest, HintPool pool) {
    this.settings = settings;
    this.manifest = manifest;
    this.pool = pool;
  }

  public Settings settings() {
    return settings;
  }

  /** The version of the database that the hints' values describe. */
  public Manifest manifest() {
    return manifest;
  }

  public HintPool pool() {
    return pool;
  }

  /** The spends of the one request that may have left, and whose answers are not in. */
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

  /** Pays each pending spend's checked record to the hints that owe it. */
  public void settle(List<byte[]> records) {
    for (int i = 0; i < pending.size(); i++) {
      List<Hint> owing = pending.get(i).redrawn();
      if (!owing.isEmpty()) {
        long[] record = Words.of(records.get(i), 0, manifest.recordLength());
        for (Hint hint : owing) {
          hint.pay(record);
        }
      }
    }
    pending.clear();
  }

  /** Moves every hint to the next version, those of pending queries too. */
  public void follow(Difference difference) {
    Patch patch = new Patch(difference, settings.newFolder(manifest.recordLength()));
    patch.apply(pool.toArray(), difference.target().recordCount());
    if (!pending.isEmpty()) {
      Hint[] spent = pending.stream().map(Spend::hint).toArray(Hint[]::new);
      patch.apply(spent, pending.get(0).recordCount());
    }
    manifest = difference.target();
  }
}
