package org.pircsi.store.source;

import org.jspecify.annotations.Nullable;

/** The rows of a table, as fields. */
interface RowSource extends Faults {
  /** Returns the next row, or null at the end. */
  @Nullable Row next();

  /** Whether fields are told apart by a delimiter, so that a stray one could move the key. */
  default boolean isDelimited() {
    return true;
  }

  /** Whether the row just read may be several that stray quotes have joined. */
  default boolean joinedLines(Row row) {
    return false;
  }
}
