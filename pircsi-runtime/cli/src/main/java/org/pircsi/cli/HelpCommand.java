package org.pircsi.cli;

import org.jspecify.annotations.Nullable;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "List the commands, or explain one.")
final class HelpCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
  private @Nullable String name;

  @Override
  protected ExitCode run(Console console) {
    CommandLine root = Commands.parser();
    CommandLine command = name == null ? root : root.getSubcommands().get(name);
    if (command == null) {
      throw Commands.unknown(String.valueOf(name));
    }
    console.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
    return ExitCode.SUCCESS;
  }
}
