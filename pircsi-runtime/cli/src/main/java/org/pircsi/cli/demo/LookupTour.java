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
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Table;
import org.pircsi.cli.wallet.Traffic;

/** Looks keys up at a server: first with no sync, and then with a wallet. */
final class LookupTour {
  static final String SCHEME = "lattice";

  private static final int LOOKUPS_IN_TABLE = 100;

  private final Console console;
  private final DemoData data;
  private final Endpoint server;
  private final Traffic traffic;

  LookupTour(Console console, DemoData data, Endpoint server) {
    this.console = console;
    this.data = data;
    this.server = server;
    this.traffic = new Traffic(console);
  }

  void run(Path walletFile) throws IOException {
    Description database;
    long size;
    LookupOptions noSync = LookupOptions.defaults().withScheme(SCHEME).withListener(traffic);
    try (Lookups lookups = Lookups.connect(server, noSync)) {
      database = lookups.description();
      size = (long) database.recordCount() * database.recordLength();
      console.printf(
          "A server on loopback holds %s %s (%s).",
          Amounts.count(database.keyCount()), data.title(), Amounts.bytes(size));
      console.printf(
          "It answers with no sync (%s), and cannot tell which key is asked for:\n", SCHEME);
      lookUpAll(lookups);
    }
    int planned = isTable(database) ? LOOKUPS_IN_TABLE : data.expected().size();
    WalletOptions options = WalletOptions.defaults().withLookups(planned).withListener(traffic);
    try (Wallet wallet = Wallet.sync(server, walletFile, options)) {
      console.printf(
          "\nFor many lookups, one sync leaves a wallet of %s, here planned for %d:\n",
          Amounts.bytes(Files.size(walletFile)), planned);
      lookUpAll(wallet);
    }
    if (Files.size(walletFile) >= size) {
      console.println("\nWith so few records, keeping them all would be cheaper than a wallet.");
    }
  }

  private static boolean isTable(Description database) {
    return database.kind() == Description.Kind.TABLE;
  }

  private void lookUpAll(Lookups lookups) {
    Table results = new Table().row("key", "result", "up", "down");
    data.expected().forEach((key, values) -> lookUp(lookups, key, values, results));
    results.print(line -> console.println("  " + line));
    console.flush();
  }

  private void lookUp(Lookups lookups, String key, List<byte[]> expected, Table table) {
    long up = traffic.bytesUp();
    long down = traffic.bytesDown();
    List<byte[]> values = lookups.find(key).values();
    if (!Arrays.deepEquals(values.toArray(), expected.toArray())) {
      throw new PircsiException(
          Reason.WRONG_ANSWER, "a lookup differs from the input; did a file change meanwhile?");
    }
    String result = "absent";
    if (!values.isEmpty()) {
      byte[] value = values.get(0);
      result =
          isTable(lookups.description())
              ? new String(value, UTF_8)
              : Amounts.bytes(value.length) + ", identical";
    }
    table.row(
        key,
        result,
        Amounts.bytes(traffic.bytesUp() - up),
        Amounts.bytes(traffic.bytesDown() - down));
  }
}
