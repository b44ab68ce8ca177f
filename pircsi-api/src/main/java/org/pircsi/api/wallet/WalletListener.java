package org.pircsi.api.wallet;

import java.util.List;

/**
 * Hears what a wallet does. Nothing that it is told is hidden from the server. Calls come on the
 * thread that uses the wallet, and must not use the wallet themselves.
 */
public interface WalletListener {
  /**
   * A sync, or its helper, has read more of the database. It may start again if the database
   * changes.
   *
   * @param bytesRead the bytes so far
   * @param totalBytes the bytes in all
   */
  default void syncing(long bytesRead, long totalBytes) {}

  /**
   * The hints have followed an update of the database.
   *
   * @param version the version that they now describe
   * @param bytesDown the size of the difference
   */
  default void caughtUp(long version, long bytesDown) {}

  /**
   * Queries left from an interrupted lookup are about to be sent again, unchanged.
   *
   * @param queries how many
   */
  default void resending(int queries) {}

  /**
   * One round trip has ended well.
   *
   * @param protocols the protocol of each query
   * @param bytesUp the size of the request's body
   * @param bytesDown the size of the reply's body
   */
  default void answered(List<String> protocols, long bytesUp, long bytesDown) {}

  /**
   * The helper has made hints, for a sync or because a fixed number had been spent.
   *
   * @param hints how many
   * @param bytesDown the size of its reply's body
   * @since 1.1
   */
  default void helped(int hints, long bytesDown) {}

  /**
   * Something is amiss that does not stop the lookup: the helper is down, or the wallet has no
   * witness to tell it from a copy.
   *
   * @param message the cause and the way out, fit to show to a user
   * @since 1.1
   */
  default void warning(String message) {}
}
