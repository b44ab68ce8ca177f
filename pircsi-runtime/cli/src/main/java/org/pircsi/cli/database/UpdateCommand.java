package org.pircsi.cli.database;

import java.nio.file.Path;
import org.pircsi.api.Description;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import org.pircsi.store.Packer;
import org.pircsi.store.UpdateOptions;
import org.pircsi.store.UpdateReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    description = {
      "Publish a new version of a database's input.",
      "It is read with the options that it was packed with. Servers and wallets follow."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
public final class UpdateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "DB", description = "The database.")
  private Path database;

  @Parameters(index = "1", paramLabel = "INPUT", description = "The whole new input.")
  private Path input;

  @Option(names = "--allow-empty", description = "Publish even an input with no keys.")
  private boolean allowEmpty;

  @Override
  protected ExitCode run(Console console) {
    UpdateOptions options =
        allowEmpty ? UpdateOptions.defaults().withAllowEmpty() : UpdateOptions.defaults();
    UpdateReport report;
    try (PackProgress progress = new PackProgress(console)) {
      report = Packer.update(database, input, options, progress);
    }
    Description current = report.description();
    if (!report.published()) {
      console.printf("nothing changed; version %d stays", current.version());
      return ExitCode.SUCCESS;
    }
    console.printf("published version %d: %s", current.version(), Contents.of(current));
    if (report.newSyncCause().isPresent()) {
      console.warn("every wallet must sync again: " + report.newSyncCause().get());
    } else {
      console.printf(
          "%s changed; the difference is %s; wallets from version %d on can catch up",
          Text.count(report.changedRecords(), "record"),
          Text.bytes(report.differenceBytes()),
          report.oldestVersion());
    }
    return ExitCode.SUCCESS;
  }
}
