package org.pircsi.api.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Many private lookups in one database. A sync streams the database once and keeps a few percent of
 * it as <i>hints</i>; each record fetched later spends one. What the server sees has the same
 * distribution whatever is looked up, repeats and absent keys included.
 *
 * <pre>{@code
 * try (Wallet wallet = Wallet.sync(Endpoint.of("http://127.0.0.1:8080"), Path.of("my.wallet"))) {
 *   boolean breached = wallet.find("correct horse").found();
 * }
 * }</pre>
 *
 * <p><b>Never copy a wallet's file or restore it from a backup</b>: the copy would spend hints
 * again, which gives lookups away. A copy on the same machine is refused, but one on another cannot
 * be noticed. One process holds a wallet at a time. Its threads may share it; their lookups take
 * turns. After a failure, just look up again: the wallet first repeats what it had sent.
 * Implemented by pircsi only.
 */
public interface Wallet extends Lookups {
  /**
   * Makes a wallet on disk with default options, or tops up the one that is there.
   *
   * @param endpoint the database, which the wallet remembers without its token
   * @param file the wallet's file
   * @return the open wallet
   */
  static Wallet sync(Endpoint endpoint, Path file) {
    return sync(endpoint, file, WalletOptions.defaults());
  }

  /**
   * Makes a wallet on disk, or tops up the one that is there. If it fails, the file is unchanged.
   *
   * @param endpoint the database, which the wallet remembers without its token
   * @param file the wallet's file
   * @param options the size and profile, a helper, and whom to trust
   * @return the open wallet
   */
  static Wallet sync(Endpoint endpoint, Path file, WalletOptions options) {
    return provider().sync(endpoint, file, options);
  }

  /**
   * Makes a wallet that lives in memory only, as suits a service.
   *
   * @param endpoint the database
   * @param options the size and profile, a helper, and whom to trust
   * @return the wallet
   */
  static Wallet syncInMemory(Endpoint endpoint, WalletOptions options) {
    return provider().syncInMemory(endpoint, options);
  }

  /**
   * Opens a wallet, without contacting its server.
   *
   * @param file the wallet's file
   * @return the open wallet
   */
  static Wallet open(Path file) {
    return open(file, WalletOptions.defaults());
  }

  /**
   * Opens a wallet, without contacting its server.
   *
   * @param file the wallet's file
   * @param options a listener, a token or another server; and how a later top-up is to sync
   * @return the open wallet
   */
  static Wallet open(Path file, WalletOptions options) {
    return provider().open(file, options);
  }

  private static WalletProvider provider() {
    for (WalletProvider provider :
        ServiceLoader.load(WalletProvider.class, Wallet.class.getClassLoader())) {
      return provider;
    }
    throw new PircsiException(
        Reason.PLUGIN, "no wallet is installed; add org.pircsi:pircsi-runtime at run time");
  }

  /**
   * {@return one record's exact bytes}
   *
   * @param index from 0 to K-1
   */
  @Override
  default byte[] get(int index) {
    return getAll(index).get(0);
  }

  /**
   * {@return the exact bytes of records, in the order asked} Up to 1,024 share a round trip.
   *
   * @param indices each from 0 to K-1; a repeat spends a hint like any other
   */
  @Override
  List<byte[]> getAll(int... indices);

  /**
   * {@return the values of a key}
   *
   * @param key text, looked up as UTF-8
   */
  @Override
  default KeyResult find(String key) {
    return find(key.getBytes(UTF_8));
  }

  /**
   * {@return the values of a key}
   *
   * @param key its bytes, to which the database's case and Unicode rules are applied
   */
  @Override
  default KeyResult find(byte[] key) {
    return findAll(List.of(key)).get(0);
  }

  /**
   * {@return the result for each key, in the order asked} They share round trips.
   *
   * @param keys the bytes of each key
   */
  @Override
  List<KeyResult> findAll(List<byte[]> keys);

  @Override
  default Description description() {
    return status().database();
  }

  /** {@return how much is left, without contacting the server} */
  WalletStatus status();

  /**
   * Asks the server for updates now, and spends no hint. A lookup does this by itself when the
   * server says that the database has changed. The server sees this call, so make it on a schedule:
   * catching up just to reach a new index shows that the demand is a new record.
   */
  void catchUp();

  /**
   * Syncs again, from the helper if there is one, and replaces all hints with a full set of fresh
   * ones. It refuses an older version than the wallet has.
   */
  void topUp();

  /** Releases the file. Everything is already saved. */
  @Override
  void close();
}
