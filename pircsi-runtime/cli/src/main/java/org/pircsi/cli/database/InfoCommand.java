package org.pircsi.cli.database;

import java.util.Locale;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import org.pircsi.cli.frame.Text;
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
    Description database = describe(client.secure(Endpoint.of(location), console));
    Table table =
        new Table()
            .row("kind", database.kind().name().toLowerCase(Locale.ROOT))
            .row("records", database.recordCount())
            .row("record size", database.recordLength())
            .row("size", Text.bytes((long) database.recordCount() * database.recordLength()));
    if (database.recordsPerKey() > 0) {
      table.row("keys", database.keyCount()).row("records a lookup", database.recordsPerKey());
    }
    table
        .row("version", database.version())
        .row("id", database.id())
        .row("sha-256", database.digest())
        .print(console::println);
    return ExitCode.SUCCESS;
  }
}
