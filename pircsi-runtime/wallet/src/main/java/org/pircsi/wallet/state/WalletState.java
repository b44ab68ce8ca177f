package org.pircsi.wallet.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.verify.Tags;

/**
 * A wallet's contents. Live lookups and the journal's replay take the same steps: {@link #spend},
 * then {@link #settle} once the answers are in.
 */
public final class WalletState {
  private final WalletSetup setup;
  private final @Nullable Tags tags;
  private Stock stock;
  private int hintsMade;
  private Manifest manifest;
  private @Nullable Attachments attachments;

  /** A wallet whose unspent hints are those in the pool, of the numbers below {@code hintsMade}. */
  public WalletState(
      WalletSetup setup, Manifest manifest, HintPool pool, int hintsMade, @Nullable Tags tags) {
    this.setup = setup;
    this.manifest = manifest;
    this.stock = new Stock(pool);
    this.hintsMade = hintsMade;
    this.tags = tags;
  }

  public WalletSetup setup() {
    return setup;
  }

  /** The tags of the records, if answers are verified. */
  public @Nullable Tags tags() {
    return tags;
  }

  /** The hints that this key has given, which is also the number of the next. */
  public int hintsMade() {
    return hintsMade;
  }

  /** The hints spent so far, those of pending queries included. The server knows it too. */
  public int hintsSpent() {
    return hintsMade - pool().size();
  }

  /** The attachments of this version that lookups need, unless they are yet to be fetched. */
  public @Nullable Attachments attachments() {
    return attachments;
  }

  public void keep(@Nullable Attachments attachments) {
    this.attachments = attachments;
  }

  /** Appends fresh hints with the next numbers. Nothing may be pending. */
  public void append(List<Hint> fresh) {
    List<Hint> hints = new ArrayList<>(Arrays.asList(pool().toArray()));
    hints.addAll(fresh);
    stock = new Stock(new HintPool(hints));
    hintsMade += fresh.size();
  }

  /** The version of the database that the hints' values describe. */
  public Manifest manifest() {
    return manifest;
  }

  public HintPool pool() {
    return stock.pool();
  }

  /** The spends of the one batch that may have left, and whose answers are not in. */
  public List<Spend> pending() {
    return stock.pending();
  }

  public void spend(Spend spend) {
    stock.spend(spend);
  }

  public void settle(List<byte[]> records) {
    stock.settle(records);
  }

  /** Moves every hint to the next version, those of pending queries too. */
  public void follow(Difference difference) {
    Patch patch = new Patch(difference, setup.key().newFolder(manifest.recordLength()));
    patch.apply(pool().toArray(), difference.target().recordCount());
    List<Spend> pending = pending();
    if (!pending.isEmpty()) {
      Hint[] spent = pending.stream().map(Spend::hint).toArray(Hint[]::new);
      patch.apply(spent, pending.get(0).recordCount());
    }
    if (tags != null) {
      tags.follow(difference);
    }
    manifest = difference.target();
    attachments = null;
  }
}
