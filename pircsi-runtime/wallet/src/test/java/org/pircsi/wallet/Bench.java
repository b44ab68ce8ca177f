package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.origin.Origin;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;
import org.pircsi.store.UpdateOptions;

/** A database in a temporary folder, and wallets whose traffic passes a {@link WatchedOrigin}. */
final class Bench {
  /** A name only: a bench's wallets reach it in this process. */
  static final Endpoint HELPER = Endpoint.of("https://helper.invalid").withPatience(Duration.ZERO);

  final Path input;
  final Path witnesses;
  final Path database;
  final Path walletFile;
  final Endpoint endpoint;
  final WatchedOrigin server;
  final WatchedOrigin helper;
  UpdateOptions updateOptions = UpdateOptions.defaults();
  byte[] content;
  private int recordLength;

  Bench(Path folder, byte[] content, PackOptions options) throws IOException {
    Files.createDirectories(folder);
    this.input = Files.write(folder.resolve("input"), content);
    this.database = folder.resolve("database");
    this.walletFile = folder.resolve("wallet");
    this.witnesses = folder.resolve("witnesses");
    this.content = content;
    Packer.pack(input, database, options, PackListener.SILENT);
    this.endpoint = Endpoint.of(database).withPatience(Duration.ZERO);
    this.server = new WatchedOrigin(Origin.open(endpoint));
    this.helper = new WatchedOrigin(server.origin);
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

  /** Looks indices up, and fails unless each record is that of the latest version. */
  void check(Wallet wallet, int... indices) {
    assertThat(wallet.getAll(indices))
        .containsExactlyElementsOf(Arrays.stream(indices).mapToObj(this::record).toList());
  }

  void update(byte[] newContent) throws IOException {
    content = newContent;
    Packer.update(database, Files.write(input, newContent), updateOptions, PackListener.SILENT);
    server.origin = Origin.open(endpoint);
    helper.origin = server.origin;
  }

  Wallet sync(WalletOptions options) {
    return sync(walletFile, options);
  }

  Wallet sync(Path file, WalletOptions options) {
    return wallets().sync(endpoint, file, witnessed(options));
  }

  Wallet open() {
    return open(walletFile, WalletOptions.defaults());
  }

  Wallet open(Path file, WalletOptions options) {
    return wallets()
        .open(file, witnessed(options.withEndpoint(saved -> options.endpoint(endpoint))));
  }

  /** Options with this bench's helper. */
  static WalletOptions helped(WalletOptions options) {
    return options.withHelper(HELPER).withHelperEndpoint(saved -> HELPER);
  }

  Origin originAt(Endpoint address) {
    return address.uri().equals(HELPER.uri()) ? helper : server;
  }

  private Wallets wallets() {
    return new Wallets(this::originAt);
  }

  private WalletOptions witnessed(WalletOptions options) {
    return options.witnessDirectory().isPresent()
        ? options
        : options.withWitnessDirectory(witnesses);
  }

  /** A replica that stays at the version that the database has now. */
  Origin replica() throws IOException {
    Path copy = database.resolveSibling("replica" + server.origin.manifest().version());
    return Origin.open(Endpoint.of(Files.copy(database, copy)));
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
