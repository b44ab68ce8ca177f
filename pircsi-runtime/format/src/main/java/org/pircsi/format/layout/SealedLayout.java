package org.pircsi.format.layout;

import java.util.Arrays;
import java.util.Optional;
import org.pircsi.api.error.PircsiException;

/** A layout whose keys share records, each of which ends in one seal. */
interface SealedLayout extends Layout, KeyIndex {
  @Override
  default byte[] content(int index, byte[] record) {
    check(index, record);
    return Arrays.copyOf(record, checkOffset());
  }

  @Override
  default void check(int index, byte[] record) {
    new Hasher(shape().id()).verify(index, record, 0, checkOffset());
  }

  @Override
  default byte[] record(int index, byte[] content) {
    if (content.length != checkOffset()) {
      throw PircsiException.invalid(
          "a record has %d bytes where the database has %d", content.length, checkOffset());
    }
    byte[] record = Arrays.copyOf(content, shape().recordLength());
    new Hasher(shape().id()).seal(index, record, 0, checkOffset());
    return record;
  }

  @Override
  default Optional<KeyIndex> keys() {
    return Optional.of(this);
  }

  private int checkOffset() {
    return shape().recordLength() - Hasher.CHECK_LENGTH;
  }
}
