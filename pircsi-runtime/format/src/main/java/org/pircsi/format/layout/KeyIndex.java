package org.pircsi.format.layout;

import java.util.List;

/** Lookup by key as a layer over lookup by index. It holds no list of keys. */
public interface KeyIndex {
  long keyCount();

  /** The number of records that every key is looked up with, present or absent, short or long. */
  int recordsPerKey();

  /** The {@link #recordsPerKey} indices to fetch for a key as the user typed it. Never fails. */
  int[] locate(byte[] key);

  /** The key's values, none if it is absent, from the stored records that {@link #locate} named. */
  List<byte[]> values(byte[] key, List<byte[]> records);

  /** Whether {@link #locate} gives the same indices as another version's, for every key. */
  boolean locatesLike(KeyIndex other);
}
