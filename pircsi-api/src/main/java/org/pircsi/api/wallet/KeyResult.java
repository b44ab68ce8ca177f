package org.pircsi.api.wallet;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The exact result of a lookup by key. Implemented by pircsi only. */
public interface KeyResult {
  /** {@return the key as it was asked for} */
  byte[] key();

  /** {@return the key's values in input order: the key itself for a set, else rows or a file} */
  List<byte[]> values();

  /** {@return whether the database has the key} */
  default boolean found() {
    return !values().isEmpty();
  }

  /**
   * {@return each value as a row of a table: its fields by column name, in the table's order} It is
   * empty if the database does not record the names of its columns.
   *
   * @since 1.1
   */
  default List<Map<String, String>> rows() {
    return List.of();
  }

  /**
   * {@return how often the key was seen, if it was found in a database that stores counts}
   *
   * @since 1.1
   */
  default OptionalLong count() {
    return OptionalLong.empty();
  }
}
