package org.pircsi.cli;

import java.util.Optional;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine.Command;

@Command(name = "version", description = "Show the version.")
final class VersionCommand extends Subcommand {
  @Override
  protected ExitCode run(Console console) {
    String version =
        Optional.ofNullable(getClass().getModule().getDescriptor())
            .flatMap(module -> module.rawVersion())
            .orElse("(version unknown off the module path)");
    console.println("pircsi " + version + " on Java " + Runtime.version());
    return ExitCode.SUCCESS;
  }
}
