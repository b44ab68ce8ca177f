package org.pircsi.cli.database;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.trust.SignedVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Describe a database.")
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
public final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "A database file, or a server's URL.")
  private String location;

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  protected ExitCode run(Console console) {
    Endpoint endpoint = client.secure(Endpoint.of(location), console);
    try (Origin origin = Origin.open(endpoint)) {
      Retries.run(endpoint, () -> describe(origin)).print(console::println);
    }
    return ExitCode.SUCCESS;
  }

  private static Table describe(Origin origin) throws IOException {
    Manifest database = origin.manifest();
    Table table =
        new Table()
            .row("kind", database.kind().name().toLowerCase(Locale.ROOT))
            .row("records", database.recordCount())
            .row("record size", database.recordLength())
            .row("size", Amounts.bytes((long) database.recordCount() * database.recordLength()));
    database.layout().keys().ifPresent(keys -> describeKeys(database, keys, table));
    table
        .row("version", database.version())
        .row("id", database.id())
        .row("sha-256", database.digest());
    signer(origin, database).ifPresent(key -> table.row("signed by", key));
    return table;
  }

  private static void describeKeys(Manifest database, KeyIndex keys, Table table) {
    table.row("keys", keys.keyCount()).row("records a lookup", keys.recordsPerKey());
    if (!keys.folding().isExact()) {
      table.row("key rule", keys.folding().describe());
    }
    if (database.layout() instanceof FingerprintLayout layout) {
      double bytes = (double) layout.shape().byteCount() / Math.max(1, keys.keyCount());
      String counts = layout.coding().hasCounts() ? " and counts" : "";
      table
          .row(
              "stored as",
              String.format(Locale.ROOT, "fingerprints%s, %.1f bytes a key", counts, bytes))
          .row("false found", "at most 2^-32 a lookup" + present(keys.falseFoundChance()))
          .row("false absent", "never");
    }
  }

  /** Rounds towards the larger chance. */
  private static String present(double chance) {
    return chance == 0
        ? ""
        : " (now at most 2^" + Math.getExponent(2 * Math.nextDown(chance)) + ")";
  }

  private static Optional<Publisher> signer(Origin origin, Manifest database) throws IOException {
    try {
      return origin
          .attachment(database, Attachments.SIGNATURE)
          .map(
              bytes -> SignedVersion.read(bytes, database, "the database's signature").publisher());
    } catch (StaleException e) {
      throw new IOException("the database changed while it was being read", e);
    }
  }
}
