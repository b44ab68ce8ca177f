package org.pircsi.api.wallet;

/**
 * Hears what {@link Lookups#connect connected lookups} do. Nothing that it is told is hidden from
 * the server. Calls come on the thread that looks up, and must not look up themselves.
 *
 * @since 1.1
 */
public interface LookupListener {
  /**
   * The next lookups are made by this scheme.
   *
   * @param scheme its name
   */
  default void using(String scheme) {}

  /**
   * The scheme has read more of the database. It may start again if the database changes.
   *
   * @param bytesRead the bytes so far
   * @param totalBytes the bytes in all
   */
  default void downloading(long bytesRead, long totalBytes) {}

  /**
   * One round trip has ended well. The manifest and a download of the database count as one each.
   *
   * @param bytesUp the size of the request's body
   * @param bytesDown the size of the reply's body
   */
  default void exchanged(long bytesUp, long bytesDown) {}
}
