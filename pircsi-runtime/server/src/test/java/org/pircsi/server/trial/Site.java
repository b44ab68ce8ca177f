package org.pircsi.server.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.origin.Origin;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;
import org.pircsi.store.UpdateReport;

/** A database, its server on loopback, a {@link Proxy} before it, and a place for a wallet. */
final class Site implements AutoCloseable {
  /** Whether to run at the sizes that the manual quotes. The script .ci/scale-trial sets it. */
  static final boolean FULL_SIZE = Boolean.getBoolean("pircsi.fullSize");

  final Path database;
  final Path walletFile;
  final PircsiServer server;
  final Proxy proxy;
  private final Path input;
  private long version = 1;

  Site(Path input, PackOptions options) throws IOException {
    Path folder = Files.createTempDirectory(input.resolveSibling("."), "site");
    this.input = input;
    this.database = folder.resolve("database");
    this.walletFile = Files.createDirectory(folder.resolve("client")).resolve("wallet");
    Packer.pack(input, database, options, PackListener.SILENT);
    this.server = PircsiServer.builder(database).port(0).start();
    this.proxy = new Proxy(server.uri());
  }

  static Site of(Path folder, Records records) throws IOException {
    Path input = records.write(Files.createTempFile(folder, "input", ""), 1);
    return new Site(input, PackOptions.records(records.length()));
  }

  static Endpoint patient(URI uri) {
    return Endpoint.of(uri).withPatience(Duration.ofMinutes(1));
  }

  /** Prints figures for the manual. The script .ci/scale-trial picks these lines out. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  static void report(String format, Object... figures) {
    System.out.println("measured: " + String.format(Locale.ROOT, format, figures));
  }

  /** Syncs a wallet that goes through the proxy from then on. */
  Wallet sync(int lookups) {
    return Wallet.sync(
        patient(proxy.uri()), walletFile, WalletOptions.defaults().withLookups(lookups));
  }

  Wallet open() {
    return Wallet.open(
        walletFile, WalletOptions.defaults().withEndpoint(saved -> patient(saved.uri())));
  }

  long version() {
    return version;
  }

  void advance(Records records) throws Exception {
    records.write(input, version + 1);
    publish();
  }

  /** Publishes the input as it is now, and returns once the server has it. */
  void publish() throws Exception {
    UpdateReport report = Packer.update(database, input, PackListener.SILENT);
    assertThat(report.newSyncCause()).isEmpty();
    assertThat(report.description().version()).isEqualTo(++version);
    try (Origin origin = Origin.open(Endpoint.of(server.uri()))) {
      while (origin.manifest().version() < version) {
        Thread.sleep(2);
      }
    }
  }

  /** Snapshots that are being written, or that a killed process left half written. */
  List<Path> unfinishedSnapshots() throws IOException {
    try (Stream<Path> files = Files.list(walletFile.resolveSibling("."))) {
      return files.filter(file -> file.toString().endsWith(".tmp")).toList();
    }
  }

  /** Each hint is either still in the wallet, or was in one query that the proxy has seen. */
  void assertEveryHintAccountedFor(Wallet wallet, int hintsAtSync) {
    assertThat(wallet.status().pendingQueries()).isZero();
    assertThat(proxy.transcript.reuses()).as("hints in two different queries").isZero();
    assertThat(proxy.transcript.distinctQueries() + wallet.status().hintsLeft())
        .as("hints spent and hints left")
        .isEqualTo(hintsAtSync);
  }

  @Override
  public void close() throws IOException {
    try (server) {
      proxy.close();
    }
  }
}
