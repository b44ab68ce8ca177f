package org.pircsi.api.scheme;

import java.util.List;
import java.util.Optional;
import org.pircsi.api.Description;

/**
 * A whole way to fetch records privately, found by {@link java.util.ServiceLoader} and chosen by
 * name. It sees indices and bytes; keys, seals, HTTP, retries and versions are the runtime's job.
 *
 * <p>A scheme guarantees that the number and sizes of its messages depend only on the database's
 * description, on how many runs are fetched and on chance, and that their contents hide which runs.
 * An instance has no state and is shared between threads.
 *
 * @since 1.1
 */
public interface Scheme {
  /** {@return the name that users choose it by: lower-case letters, digits and hyphens} */
  String name();

  /** {@return a few words for the list of schemes} */
  default String summary() {
    return "";
  }

  /**
   * {@return what some lookups would cost, computed without making any}
   *
   * @param database the version to look up in
   * @param lookups how many keys, or indices if the database has no keys
   */
  Costs costs(Description database, long lookups);

  /**
   * {@return a client for one version of a database}
   *
   * @param channel its only way to the server
   */
  Client connect(Channel channel);

  /**
   * {@return what a server runs for this scheme, or nothing if every server can serve it} Client
   * and server both call this to learn the sizes of messages, so it must be quick and depend on the
   * description alone.
   *
   * @param database the version to serve
   */
  default Optional<Service> service(Description database) {
    return Optional.empty();
  }

  /**
   * The side that knows the demand. It serves one thread at a time.
   *
   * @since 1.1
   */
  interface Client extends AutoCloseable {
    /**
     * {@return for each run, its stored records end to end} The runtime checks them, so a client
     * need not, and must never send anything that depends on what it decoded.
     *
     * @param firsts the first index of each run, which is secret; each run lies in the database
     * @param runLength the records in every run: 1, or the database's records per key
     */
    List<byte[]> fetch(int[] firsts, int runLength);

    /** Forgets all secrets. */
    @Override
    default void close() {}
  }
}
