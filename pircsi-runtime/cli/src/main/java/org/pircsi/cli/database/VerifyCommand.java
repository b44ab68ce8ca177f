package org.pircsi.cli.database;

import java.nio.file.Path;
import org.pircsi.api.Description;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.store.Packer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Check every byte of a database.")
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
public final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "The database.")
  private Path database;

  @Override
  protected ExitCode run(Console console) {
    Description intact;
    try (PackProgress progress = new PackProgress(console)) {
      intact = Packer.verify(database, progress);
    }
    console.printf("intact: version %d, %s", intact.version(), Contents.of(intact));
    return ExitCode.SUCCESS;
  }
}
