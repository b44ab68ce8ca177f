package org.pircsi.wallet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.origin.Origin;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;
import org.pircsi.wallet.disk.WalletFile;
import org.pircsi.wallet.state.WalletState;

/** A database in a temporary folder, and wallets whose traffic passes a {@link WatchedOrigin}. */
final class Bench {
  final Path input;
  final Path database;
  final Path walletFile;
  final Endpoint endpoint;
  final WatchedOrigin server;
  byte[] content;
  private int recordLength;

  Bench(Path folder, byte[] content, PackOptions options) throws IOException {
    Files.createDirectories(folder);
    this.input = Files.write(folder.resolve("input"), content);
    this.database = folder.resolve("database");
    this.walletFile = folder.resolve("wallet");
    this.content = content;
    Packer.pack(input, database, options, PackListener.SILENT);
    this.endpoint = Endpoint.of(database).withPatience(Duration.ZERO);
    this.server = new WatchedOrigin(Origin.open(endpoint));
  }

  static Bench ofRecords(Path folder, int count, int length) throws IOException {
    byte[] content = new byte[count * length];
    new Random(count).nextBytes(content);
    Bench bench = new Bench(folder, content, PackOptions.records(length));
    bench.recordLength = length;
    return bench;
  }

  byte[] record(int index) {
    return Arrays.copyOfRange(content, index * recordLength, (index + 1) * recordLength);
  }

  void update(byte[] newContent) throws IOException {
    content = newContent;
    Packer.update(database, Files.write(input, newContent), PackListener.SILENT);
    server.origin = Origin.open(endpoint);
  }

  Wallet sync(WalletOptions options) {
    Link link = new Link(options.endpoint(endpoint), options.listener(), server);
    WalletState state = new Sync(link, options).run(endpoint, Optional.empty());
    WalletFile file = WalletFile.lock(walletFile, false);
    file.save(state);
    return new HintWallet(state, file, link, options);
  }

  Wallet open() {
    WalletOptions options = WalletOptions.defaults();
    WalletFile file = WalletFile.lock(walletFile, true);
    return new HintWallet(
        file.load(), file, new Link(endpoint, options.listener(), server), options);
  }

  void dropRequests() {
    server.beforeAnswer =
        () -> {
          throw new IOException("dropped");
        };
  }

  void answerRequests() {
    server.beforeAnswer = () -> {};
  }
}
