package org.pircsi.cli.wallet;

import java.nio.file.Path;
import java.util.Locale;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show how much of a wallet is left.")
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class StatusCommand extends Subcommand {
  @Option(names = "--wallet", required = true, paramLabel = "FILE", description = "The wallet.")
  private Path file;

  @Override
  protected ExitCode run(Console console) {
    WalletStatus status;
    try (Wallet wallet = Wallet.open(file)) {
      status = wallet.status();
    }
    Table table =
        new Table()
            .row("server", status.endpoint())
            .row("database", status.database().id() + ", version " + status.database().version())
            .row("profile", status.profile().name().toLowerCase(Locale.ROOT))
            .row("lookups left", Amounts.count(status.lookupsLeft()))
            .row(
                "planned lookups left",
                Amounts.count(status.plannedLookupsLeft())
                    + " of "
                    + Amounts.count(status.plannedLookups()))
            .row("hints left", Amounts.count(status.hintsLeft()))
            .row("chance of a full scan", Amounts.percent(status.fullScanChance()))
            .row("answers", status.verified() ? "verified" : "not verified");
    status.helper().ifPresent(helper -> table.row("helper", helper));
    status.publisher().ifPresent(key -> table.row("publisher's key", key));
    if (status.pendingQueries() > 0) {
      table.row("queries to send again", Amounts.count(status.pendingQueries()));
    }
    table.print(console::println);
    TopUpAdvice.give(status, file, console);
    return ExitCode.SUCCESS;
  }
}
