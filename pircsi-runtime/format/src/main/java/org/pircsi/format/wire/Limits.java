package org.pircsi.format.wire;

import org.pircsi.format.manifest.Manifest;

/**
 * How much one request may ask. Client and server derive the same numbers from the manifest. A
 * client closes a request once it reaches a budget, so the server allows the budget and one more
 * query of any built-in protocol: 2K terms and K rows.
 */
public final class Limits {
  public static final int MAX_QUERIES = 1024;

  /** A little under the longest array. */
  public static final int MAX_REQUEST_LENGTH = Integer.MAX_VALUE - 1024;

  private static final int ITEM_BUDGET = 1 << 22;
  private static final int REPLY_BUDGET = 1 << 26;

  private final int recordCount;
  private final int recordLength;

  public Limits(Manifest manifest) {
    this.recordCount = manifest.recordCount();
    this.recordLength = manifest.recordLength();
  }

  long termBudget() {
    return Math.max(recordCount, ITEM_BUDGET);
  }

  long rowBudget() {
    return Math.min(ITEM_BUDGET, REPLY_BUDGET / recordLength);
  }

  public long maxTerms() {
    return termBudget() + 2L * recordCount;
  }

  public long maxRows() {
    return rowBudget() + recordCount;
  }

  /** Enough for any request within the other limits, over any field. */
  public int maxRequestLength() {
    long termBits = IndexCoding.bitLength(recordCount) + 22L;
    long length = maxTerms() * termBits / 8 + maxRows() / 2 + 32L * MAX_QUERIES;
    return (int) Math.min(MAX_REQUEST_LENGTH, length);
  }
}
