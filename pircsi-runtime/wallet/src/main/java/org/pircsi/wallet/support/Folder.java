package org.pircsi.wallet.support;

import org.pircsi.wallet.hint.Hint;

/** Adds records, or changes to them, to the hints that hold them, extras aside. */
public interface Folder {
  /** The most records that one call takes. */
  int windowSize();

  /**
   * Adds a window of records to hints.
   *
   * @param indices the records' indices, ascending
   * @param records their bytes, end to end
   */
  void fold(int[] indices, byte[] records, Hint[] hints);
}
