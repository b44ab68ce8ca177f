package org.pircsi.api.wallet;

import java.nio.file.Path;
import org.pircsi.api.Endpoint;

/** How the API finds the wallet's implementation. Implemented and called by pircsi only. */
public interface WalletProvider {
  /**
   * {@return a freshly synced wallet on disk}
   *
   * @param endpoint the database
   * @param file the wallet's file
   * @param options what the user asks for
   */
  Wallet sync(Endpoint endpoint, Path file, WalletOptions options);

  /**
   * {@return a freshly synced wallet in memory}
   *
   * @param endpoint the database
   * @param options what the user asks for
   */
  Wallet syncInMemory(Endpoint endpoint, WalletOptions options);

  /**
   * {@return the wallet in a file}
   *
   * @param file the wallet's file
   * @param options what the user asks for
   */
  Wallet open(Path file, WalletOptions options);
}
