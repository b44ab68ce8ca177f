package org.pircsi.lattice;

import org.pircsi.api.Description;

/** All that the scheme reads from a description. */
record Sizes(int recordCount, int recordLength, int recordsPerKey) implements Description {
  @Override
  public Kind kind() {
    return recordsPerKey == 0 ? Kind.RECORDS : Kind.SET;
  }

  @Override
  public String id() {
    return "00";
  }

  @Override
  public long version() {
    return 1;
  }

  @Override
  public String digest() {
    return "00";
  }

  @Override
  public long keyCount() {
    return recordsPerKey == 0 ? 0 : recordCount;
  }
}
