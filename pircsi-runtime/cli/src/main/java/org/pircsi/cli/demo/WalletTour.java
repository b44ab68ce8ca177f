package org.pircsi.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.cli.database.PackProgress;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Table;
import org.pircsi.cli.frame.Text;
import org.pircsi.cli.wallet.Traffic;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.Packer;

/** Packs, serves, syncs and looks up by key. */
final class WalletTour {
  private static final int LOOKUPS_IN_TABLE = 100;

  private final Console console;
  private final Path scratch;
  private final Traffic traffic;

  WalletTour(Console console, Path scratch) {
    this.console = console;
    this.scratch = scratch;
    this.traffic = new Traffic(console);
  }

  void run(DemoData data) throws IOException {
    Path databaseFile = scratch.resolve("keys.db");
    Path walletFile = scratch.resolve("demo.wallet");
    Description database;
    try (PackProgress progress = new PackProgress(console)) {
      database = Packer.pack(data.input(), databaseFile, data.options(), progress).description();
    }
    long size = (long) database.recordCount() * database.recordLength();
    boolean table = database.kind() == Description.Kind.TABLE;
    int lookups = table ? LOOKUPS_IN_TABLE : data.expected().size();
    WalletOptions options = WalletOptions.defaults().withLookups(lookups).withListener(traffic);
    try (PircsiServer server = PircsiServer.builder(databaseFile).port(0).start();
        Wallet wallet = Wallet.sync(Endpoint.of(server.uri()), walletFile, options)) {
      console.printf(
          "A server on loopback holds %s %s (%s).",
          Text.count(database.keyCount()), data.title(), Text.bytes(size));
      console.printf(
          "One sync leaves a wallet of %s, planned for %d private lookups:\n",
          Text.bytes(Files.size(walletFile)), lookups);
      Table results = new Table().row("key", "result", "up", "down");
      data.expected().forEach((key, values) -> lookUp(wallet, key, values, table, results));
      results.print(line -> console.println("  " + line));
      if (Files.size(walletFile) >= size) {
        console.println("\nWith so few records, keeping them all would be cheaper than a wallet.");
      }
    }
  }

  private void lookUp(Wallet wallet, String key, List<byte[]> expected, boolean show, Table table) {
    long up = traffic.bytesUp();
    long down = traffic.bytesDown();
    List<byte[]> values = wallet.find(key).values();
    if (!Arrays.deepEquals(values.toArray(), expected.toArray())) {
      throw new PircsiException(
          Reason.WRONG_ANSWER, "a lookup differs from the input; did a file change meanwhile?");
    }
    String result = "absent";
    if (!values.isEmpty()) {
      byte[] value = values.get(0);
      result = show ? new String(value, UTF_8) : Text.bytes(value.length) + ", identical";
    }
    table.row(
        key, result, Text.bytes(traffic.bytesUp() - up), Text.bytes(traffic.bytesDown() - down));
  }
}
