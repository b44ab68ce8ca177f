package org.pircsi.wallet.state;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.wire.HintRequest;

/**
 * The parameters derived from what a user asked for.
 *
 * @param lookups Q, in the user's unit: keys, or records if there are no keys
 * @param sparsity d: a hint holds an index with probability p = 1/d
 * @param hintCount N, the hints that a sync makes
 */
public record Sizing(Profile profile, int lookups, int sparsity, int hintCount) {
  public static final int MAX_HINTS = 1 << 26;
  public static final int MAX_SPARSITY = HintRequest.MAX_SPARSITY;

  private static final int DEFAULT_DENSE_LOOKUPS = 64;
  private static final int DEFAULT_FETCHES_PER_ROOT = 18;

  /** With 7d hints to spare, none holds a given index with probability e^-7, under 0.1%. */
  private static final int SPARE_HINTS_PER_SPARSITY = 7;

  public static Sizing of(
      Profile profile, int recordCount, int recordsPerLookup, OptionalInt asked) {
    int perLookup = Math.max(1, recordsPerLookup);
    boolean dense = profile == Profile.DENSE;
    int sparsity = dense ? 1 : timesRoot(2, recordCount);
    int lookups =
        asked.orElse(
            dense
                ? DEFAULT_DENSE_LOOKUPS
                : Math.max(1, timesRoot(DEFAULT_FETCHES_PER_ROOT, recordCount) / perLookup));
    long hints = (long) lookups * perLookup + (dense ? 0 : SPARE_HINTS_PER_SPARSITY * sparsity);
    if (hints > MAX_HINTS) {
      throw PircsiException.invalid(
          "%d lookups need %d hints, and a wallet holds at most %d; plan for fewer lookups",
          lookups, hints, MAX_HINTS);
    }
    return new Sizing(profile, lookups, sparsity, (int) hints);
  }

  /** The hints beyond the planned lookups. */
  public int spareHints() {
    return profile == Profile.DENSE ? 0 : SPARE_HINTS_PER_SPARSITY * sparsity;
  }

  /** The hints that a helper adds at a time. Half of the plan stays in hand in case it is down. */
  public int topUpStep() {
    return Math.max(1, (hintCount - spareHints() + 1) / 2);
  }

  /** Whether tags take less room than the hints, so that answers are verified by default. */
  public boolean tagsAreCheap(int recordCount, int recordLength) {
    return (long) Long.BYTES * recordCount < (long) hintCount * recordLength;
  }

  /** The chance that, with some hints left, fetching some records costs the server a full scan. */
  public double fullScanChance(int hintsLeft, int records) {
    if (profile == Profile.DENSE) {
      return 1;
    }
    double noHolder = Math.pow(1 - 1.0 / sparsity, hintsLeft);
    return -Math.expm1(records * Math.log1p(-noHolder));
  }

  /** factor * sqrt(value), rounded up. */
  private static int timesRoot(int factor, int value) {
    return BigInteger.valueOf((long) factor * factor * value - 1).sqrt().intValueExact() + 1;
  }
}
