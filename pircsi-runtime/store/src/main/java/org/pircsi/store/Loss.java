package org.pircsi.store;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.pack.KeyChanges;

/** What an update takes away, which is more often a failed download or export than a wish. */
final class Loss {
  private static final int NOTEWORTHY_PERCENT = 10;

  private final Description next;
  private final KeyChanges keys;
  private final boolean keyed;
  private final long had;
  private final long lost;

  Loss(Description current, Description next, KeyChanges keys) {
    this.next = next;
    this.keys = keys;
    this.keyed = current.kind() != Description.Kind.RECORDS;
    this.had = keyed ? current.keyCount() : current.recordCount();
    this.lost = keyed ? keys.removed() : Math.max(0, had - next.recordCount());
  }

  /** Refuses a loss that the options do not allow. */
  void check(UpdateOptions options, boolean wholeInput) {
    if (keyed && had > 0 && next.keyCount() == 0 && !options.allowsEmpty()) {
      throw PircsiException.invalid(
          "%sthe update would delete every key; check the input, or use --allow-empty if that is"
              + " meant",
          wholeInput ? "the input has no keys, so " : "");
    }
    if (exceeds(options.maxLoss())) {
      throw PircsiException.invalid(
          "the update would remove %s, more than --max-loss %s allows%s; nothing was published",
          this,
          BigDecimal.valueOf(options.maxLoss()).stripTrailingZeros().toPlainString(),
          keyed
              ? String.format(
                  Locale.ROOT, " (it adds %,d and changes %,d)", keys.added(), keys.changed())
              : "");
    }
  }

  Optional<String> warning() {
    return exceeds(NOTEWORTHY_PERCENT)
        ? Optional.of(
            "the update removes "
                + this
                + "; if that is not meant, check that the input is whole. --max-loss refuses such"
                + " an update")
        : Optional.empty();
  }

  /** In decimals, so that a loss of just the limit passes. */
  private boolean exceeds(double percent) {
    BigDecimal allowed = BigDecimal.valueOf(percent).multiply(BigDecimal.valueOf(had));
    return BigDecimal.valueOf(100 * lost).compareTo(allowed) > 0;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d of %,d %s (%.1f%%)",
        lost,
        had,
        keyed ? "keys" : "records",
        100.0 * lost / had);
  }
}
