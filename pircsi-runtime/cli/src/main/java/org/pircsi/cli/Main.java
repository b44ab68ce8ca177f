package org.pircsi.cli;

import java.util.List;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The {@code pircsi} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // A kept connection would close only when the process exits, after the output is written. The
    // server could time that, and so learn how long a value is.
    System.getProperties().putIfAbsent("http.keepAlive", "false");
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          // A worker that dies unnoticed could leave the command waiting for ever.
          Runtime.getRuntime().halt(Failures.report(failure, Console.system()).number());
        });
    Launcher.watch();
    System.exit(Launcher.status(run(Console.system(), args)));
  }

  /** Runs one command, and returns its exit code. No failure escapes. */
  public static int run(Console console, String... args) {
    try {
      ExitCode code;
      try {
        code = dispatch(console, Commands.withNameFirst(args));
      } finally {
        console.flush();
      }
      return code.number();
    } catch (RuntimeException | Error failure) {
      return Failures.report(failure, console).number();
    }
  }

  private static ExitCode dispatch(Console console, String... args) {
    ParseResult parsed = Commands.parser(args).parseArgs(args);
    List<CommandLine> named = parsed.asCommandLineList();
    for (CommandLine command : named) {
      if (command.isUsageHelpRequested()) {
        console.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return ExitCode.SUCCESS;
      }
    }
    if (parsed.isVersionHelpRequested()) {
      return new VersionCommand().execute(console);
    }
    CommandLine last = named.get(named.size() - 1);
    if (last.getCommandSpec().userObject() instanceof Subcommand command) {
      return command.execute(console);
    }
    last.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
    return ExitCode.BAD_INPUT;
  }
}
