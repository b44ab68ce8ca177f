package org.pircsi.cli.wallet;

import org.pircsi.api.Description;

/** A database of plain records that exists only to be planned for. */
record Dimensions(int recordCount, int recordLength) implements Description {
  @Override
  public Kind kind() {
    return Kind.RECORDS;
  }

  @Override
  public String id() {
    return "0".repeat(32);
  }

  @Override
  public long version() {
    return 1;
  }

  @Override
  public String digest() {
    return "0".repeat(64);
  }

  @Override
  public long keyCount() {
    return 0;
  }

  @Override
  public int recordsPerKey() {
    return 0;
  }
}
