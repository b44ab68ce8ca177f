package org.pircsi.format.layout;

import java.util.List;
import java.util.OptionalLong;
import org.pircsi.api.error.PircsiException;

/** Lookup by key as a layer over lookup by index. It holds no list of keys. */
public interface KeyIndex {
  /**
   * What a database holds for a key.
   *
   * @param values its values, none if it is absent
   * @param count its count, if it is present and the database has counts
   */
  record Match(List<byte[]> values, OptionalLong count) {
    @Override
    public String toString() {
      return "Match[secret]";
    }
  }

  long keyCount();

  /** Which spellings are the same key. */
  KeyFolding folding();

  /** The chance that a lookup of an absent key finds it. */
  default double falseFoundChance() {
    return 0;
  }

  /** The number of records that every key is looked up with, present or absent, short or long. */
  int recordsPerKey();

  /** The {@link #recordsPerKey} indices to fetch for a key as the user typed it. */
  int[] locate(byte[] key);

  /** The key's values, none if it is absent, from the stored records that {@link #locate} named. */
  List<byte[]> values(byte[] key, List<byte[]> records);

  /** The key's {@link #values}, and its count. */
  default Match match(byte[] key, List<byte[]> records) {
    return new Match(values(key, records), OptionalLong.empty());
  }

  /**
   * This index for keys that are hashes in hexadecimal, in place of the passwords. Its {@link
   * #locate} refuses any other key.
   *
   * @throws PircsiException INVALID_INPUT if the database does not hash its keys
   */
  default KeyIndex byHash() {
    throw PircsiException.invalid(
        "this database does not hold hashes of passwords; look up the key itself");
  }

  /** Whether {@link #locate} gives the same indices as another version's, for every key. */
  boolean locatesLike(KeyIndex other);
}
