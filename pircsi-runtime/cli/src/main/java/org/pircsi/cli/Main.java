package org.pircsi.cli;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The {@code pircsi} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    setUpProcess();
    System.exit(Launcher.status(run(Console.system(), args)));
  }

  /** Runs one of an optional module's commands as the whole process. */
  public static void launch(Supplier<CommandLine> commands, String... args) {
    setUpProcess();
    System.exit(Launcher.status(run(Console.system(), commands, args)));
  }

  private static void setUpProcess() {
    // A kept connection would close only when the process exits, after the output is written. The
    // server could time that, and so learn how long a value is.
    System.getProperties().putIfAbsent("http.keepAlive", "false");
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          // A worker that dies unnoticed could leave the command waiting for ever.
          ExitCode code = ExitCode.FAILURE;
          try {
            code = Failures.report(failure, Console.system());
          } finally {
            // Out of memory, even the report can fail.
            Runtime.getRuntime().halt(code.number());
          }
        });
    Launcher.watch();
  }

  /** Runs one command, and returns its exit code. No failure escapes. */
  public static int run(Console console, String... args) {
    return run(console, null, args);
  }

  /** The same, with other commands than the built-in ones if there are any. */
  public static int run(Console console, @Nullable Supplier<CommandLine> commands, String... args) {
    try {
      ExitCode code;
      try {
        String[] ordered = commands == null ? Commands.withNameFirst(args) : args;
        code =
            dispatch(
                console, commands == null ? Commands.parser(ordered) : commands.get(), ordered);
      } finally {
        console.flush();
      }
      return code.number();
    } catch (RuntimeException | Error failure) {
      return Failures.report(failure, console).number();
    }
  }

  private static ExitCode dispatch(Console console, CommandLine parser, String... args) {
    // A key may well start with '@', and "-oops" must not be read as "-o ops".
    ParseResult parsed =
        parser
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(args);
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
