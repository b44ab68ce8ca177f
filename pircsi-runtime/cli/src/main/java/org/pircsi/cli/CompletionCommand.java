package org.pircsi.cli;

import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  protected ExitCode run(Console console) {
    console.print(AutoComplete.bash("pircsi", Commands.parser()));
    return ExitCode.SUCCESS;
  }
}
