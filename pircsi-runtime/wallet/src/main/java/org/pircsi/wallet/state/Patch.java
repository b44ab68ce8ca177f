package org.pircsi.wallet.state;

import java.util.Arrays;
import org.pircsi.format.manifest.Difference;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.support.Folder;

/** Adds the change in each record to the hints that hold it. */
final class Patch {
  private final Difference difference;
  private final Folder folder;
  private final int recordLength;
  private final int[] changed;

  Patch(Difference difference, Folder folder) {
    this.difference = difference;
    this.folder = folder;
    this.recordLength = difference.target().recordLength();
    this.changed = new int[difference.size()];
    Arrays.setAll(changed, difference::index);
  }

  /** Patches hints that span the given number of records. */
  void apply(Hint[] hints, int recordCount) {
    int found = Arrays.binarySearch(changed, recordCount);
    int end = found < 0 ? -1 - found : found;
    byte[] deltas = new byte[Math.min(end, folder.windowSize()) * recordLength];
    for (int from = 0; from < end; from += folder.windowSize()) {
      int to = Math.min(end, from + folder.windowSize());
      for (int change = from; change < to; change++) {
        System.arraycopy(
            difference.delta(change), 0, deltas, (change - from) * recordLength, recordLength);
      }
      folder.fold(Arrays.copyOfRange(changed, from, to), deltas, hints);
    }
    for (Hint hint : hints) {
      patchExtras(hint);
    }
  }

  /** An owed extra needs nothing: its record will arrive as the new version has it. */
  private void patchExtras(Hint hint) {
    for (int extra = 0; extra < hint.paidExtras(); extra++) {
      int change = Arrays.binarySearch(changed, hint.extras()[extra]);
      if (change >= 0) {
        Words.add(hint.value(), Words.of(difference.delta(change), 0, recordLength));
      }
    }
  }
}
