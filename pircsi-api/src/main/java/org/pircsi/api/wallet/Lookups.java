package org.pircsi.api.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.ServiceLoader;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Private lookups in one database. The server learns when you look up and how many keys or indices
 * you ask for, but not which, nor whether they were found. A failure is always an exception, and
 * never reads as an absent key.
 *
 * <pre>{@code
 * try (Lookups list = Lookups.connect(Endpoint.of("http://127.0.0.1:8080"))) {
 *   boolean breached = list.find("correct horse").found();
 * }
 * }</pre>
 *
 * <p>Threads may share an instance; their lookups take turns. Implemented by pircsi only.
 *
 * @since 1.1
 */
public interface Lookups extends AutoCloseable {
  /**
   * {@return lookups by the cheapest scheme that the server offers} They need no sync and no file.
   *
   * @param endpoint the database
   */
  static Lookups connect(Endpoint endpoint) {
    return connect(endpoint, LookupOptions.defaults());
  }

  /**
   * {@return lookups that need no sync and no file} It fetches the database's description.
   *
   * @param endpoint the database
   * @param options the scheme, and more
   */
  static Lookups connect(Endpoint endpoint, LookupOptions options) {
    for (Provider provider : ServiceLoader.load(Provider.class, Lookups.class.getClassLoader())) {
      return provider.connect(endpoint, options);
    }
    throw new PircsiException(
        Reason.PLUGIN, "no runtime is installed; add org.pircsi:pircsi-runtime at run time");
  }

  /** {@return the version of the database last heard of, without contacting the server} */
  Description description();

  /**
   * {@return one record's exact bytes}
   *
   * @param index from 0 to K-1
   */
  default byte[] get(int index) {
    return getAll(index).get(0);
  }

  /**
   * {@return the exact bytes of records, in the order asked} They share round trips.
   *
   * @param indices each from 0 to K-1; a repeat costs as much as any other
   */
  List<byte[]> getAll(int... indices);

  /**
   * {@return the values of a key}
   *
   * @param key text, looked up as UTF-8
   */
  default KeyResult find(String key) {
    return find(key.getBytes(UTF_8));
  }

  /**
   * {@return the values of a key}
   *
   * @param key its bytes, to which the database's case, Unicode and hashing rules are applied
   */
  default KeyResult find(byte[] key) {
    return findAll(List.of(key)).get(0);
  }

  /**
   * {@return the result for each key, in the order asked} They share round trips.
   *
   * @param keys the bytes of each key
   */
  List<KeyResult> findAll(List<byte[]> keys);

  /**
   * {@return the result for each hash, in the order asked} This is for a database that was packed
   * from hashes, when you hold a key's hash and not the key. The server cannot tell the difference.
   *
   * @param hashes each in hexadecimal, in either letter case
   */
  default List<KeyResult> findAllHashed(List<String> hashes) {
    throw PircsiException.invalid("these lookups take keys, not hashes");
  }

  /** Forgets all secrets that are held in memory. */
  @Override
  void close();

  /**
   * How the API finds the runtime. Implemented and called by pircsi only.
   *
   * @since 1.1
   */
  interface Provider {
    /**
     * {@return lookups in a database}
     *
     * @param endpoint the database
     * @param options what the user asks for
     */
    Lookups connect(Endpoint endpoint, LookupOptions options);
  }
}
