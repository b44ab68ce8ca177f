package org.pircsi.api.wallet;

/** What a wallet's hints are like. */
public enum Profile {
  /** Each hint holds about sqrt(K)/2 records. A lookup downloads two, and reads about sqrt(K). */
  SPARSE,
  /** Each hint holds every record. A lookup downloads one, and costs the server a full scan. */
  DENSE
}
