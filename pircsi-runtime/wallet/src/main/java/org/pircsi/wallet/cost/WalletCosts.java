package org.pircsi.wallet.cost;

import java.util.OptionalInt;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.layout.Shape;
import org.pircsi.wallet.state.Sizing;

/**
 * What a wallet costs. The last three are means for one lookup within the planned number.
 *
 * @param lookups the lookups planned for
 * @param hints the hints that a sync makes
 * @param walletBytes the size of a fresh wallet, with the tags that verify answers if it has them
 * @param syncBytes the traffic of a sync, which is the size of the database
 * @param bytesUp the size of a request
 * @param bytesDown the size of a reply
 * @param recordsRead the records that the server reads
 */
public record WalletCosts(
    int lookups,
    int hints,
    long walletBytes,
    long syncBytes,
    long bytesUp,
    long bytesDown,
    long recordsRead) {
  /** A hint's number and its count of extras. */
  private static final int HINT_FRAMING = 2;

  private static final int HINT_IN_HEAP = 64;
  private static final int FILE_FRAMING = 200;
  private static final int REQUEST_FRAMING = 56;
  private static final int REPLY_FRAMING = 21;

  /** What a Rice code spends on a gap beyond the logarithm of the mean gap. */
  private static final double GAP_BITS = 1.5;

  /** Computes the costs; {@code recordsPerLookup} is a key's records, or 1 with no keys. */
  public static WalletCosts of(
      Profile profile,
      int recordCount,
      int recordLength,
      int recordsPerLookup,
      OptionalInt lookups) {
    if (recordCount < 1
        || recordCount > Shape.MAX_RECORD_COUNT
        || recordLength < 1
        || recordLength > Shape.MAX_RECORD_LENGTH) {
      throw PircsiException.invalid(
          "a database has 1 to %d records of 1 to %d bytes",
          Shape.MAX_RECORD_COUNT, Shape.MAX_RECORD_LENGTH);
    }
    Sizing sizing = Sizing.of(profile, recordCount, recordsPerLookup, lookups);
    long queries = Math.max(1, recordsPerLookup);
    boolean dense = profile == Profile.DENSE;
    double terms = dense ? recordCount : 2.0 * recordCount / sizing.sparsity();
    double termBits = dense ? Byte.SIZE : Math.log(sizing.sparsity()) / Math.log(2) + GAP_BITS;
    long tagBytes =
        sizing.tagsAreCheap(recordCount, recordLength) ? (long) Long.BYTES * recordCount : 0;
    return new WalletCosts(
        sizing.lookups(),
        sizing.hintCount(),
        FILE_FRAMING + (long) sizing.hintCount() * (recordLength + HINT_FRAMING) + tagBytes,
        (long) recordCount * recordLength,
        REQUEST_FRAMING + Math.round(queries * terms * termBits / Byte.SIZE),
        REPLY_FRAMING + queries * (dense ? 1 : 2) * recordLength,
        Math.round(queries * terms));
  }

  /** The costs of the scheme, a sparse wallet in memory that syncs again when it is used up. */
  public static Costs ofScheme(Description database, long lookups) {
    WalletCosts each =
        of(
            Profile.SPARSE,
            database.recordCount(),
            database.recordLength(),
            database.recordsPerKey(),
            OptionalInt.empty());
    double count = (double) lookups;
    double syncs = Math.ceil(count / each.lookups);
    // Casts from double stop at the largest long, where products of longs would wrap.
    return new Costs(
        (long) (count * (double) each.bytesUp),
        (long) (syncs * (double) each.syncBytes + count * (double) each.bytesDown),
        (long) (count * (double) each.recordsRead * database.recordLength()),
        (long) each.hints * (database.recordLength() + HINT_IN_HEAP));
  }

  /** Whether the database is no larger than the wallet: keeping it makes every lookup free. */
  public boolean keepingEverythingIsCheaper() {
    return syncBytes <= walletBytes;
  }
}
