package org.pircsi.api.wallet;

import java.util.List;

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
}
