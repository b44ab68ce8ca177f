package org.pircsi.api;

/** What everyone may know about one version of a database. Implemented by pircsi only. */
public interface Description {
  /** What a database was packed from. Later releases may add kinds. */
  enum Kind {
    /** Fixed-size records, stored verbatim and found by index. */
    RECORDS,
    /** Files, found by relative path. */
    FILES,
    /** Keys with no values. */
    SET,
    /** Rows, found by a key column. */
    TABLE
  }

  /** {@return what the database was packed from} */
  Kind kind();

  /** {@return the identity that all versions of the database share, in hexadecimal} */
  String id();

  /** {@return the version, which starts at 1 and grows by 1 with each update} */
  long version();

  /** {@return the SHA-256 of this version's records, end to end, in hexadecimal} */
  String digest();

  /** {@return K, the number of records} */
  int recordCount();

  /** {@return the bytes in each stored record, framing included} */
  int recordLength();

  /** {@return the number of distinct keys, or 0 if records are found by index only} */
  long keyCount();

  /** {@return the records that every lookup by key fetches, or 0 if there are no such lookups} */
  int recordsPerKey();

  /**
   * {@return in words for people, what is done to a key before it is compared} Examples are {@code
   * exact}, {@code ignore case}, {@code domain name} and {@code SHA-1}.
   *
   * @since 1.1
   */
  default String keyRule() {
    return "exact";
  }

  /**
   * {@return the most that the chance can be that an absent key is found} It is 0 unless the
   * database stores fingerprints in place of keys. A key that is present is always found.
   *
   * @since 1.1
   */
  default double falseFoundChance() {
    return 0;
  }
}
