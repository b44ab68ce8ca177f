package org.pircsi.cli;

import java.io.UncheckedIOException;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.ReaderGoneException;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns any failure into one line and an exit code. */
final class Failures {
  private static final int CAUSES_SEARCHED = 16;

  private Failures() {}

  static ExitCode report(Throwable failure, Console console) {
    if (failure instanceof ReaderGoneException) {
      return ExitCode.FAILURE;
    }
    if (failure instanceof ParameterException usage) {
      console.error(explain(usage));
      return ExitCode.BAD_INPUT;
    }
    // Thread pools and service loaders wrap what they catch.
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < CAUSES_SEARCHED; depth++) {
      if (cause instanceof PircsiException named) {
        console.error(named.getMessage());
        return ExitCode.of(named.reason());
      }
      if (cause instanceof OutOfMemoryError) {
        console.error(outOfMemory());
        return ExitCode.FAILURE;
      }
      cause = cause.getCause();
    }
    console.error(unexpected(failure));
    return ExitCode.FAILURE;
  }

  private static String explain(ParameterException usage) {
    CommandLine command = usage.getCommandLine();
    if (command.getParent() == null) {
      return plain(usage) + "; see 'pircsi help'";
    }
    String message = plain(usage);
    if (command.getCommandSpec().userObject() instanceof Subcommand subcommand
        && subcommand.takesSecrets()) {
      message = withoutArguments(usage);
    }
    String name = command.getCommandSpec().qualifiedName().replaceFirst("^pircsi ", "");
    return message + "; see 'pircsi help " + name + "'";
  }

  /** The parser quotes what it cannot place, and that may be a password. */
  private static String withoutArguments(ParameterException usage) {
    if (usage instanceof UnmatchedArgumentException) {
      return "an argument is not one of the options (it is not shown, as it may be secret);"
          + " put -- before keys that start with '-'";
    }
    if (usage instanceof MissingParameterException) {
      return plain(usage).replaceFirst("(?s) but found .*", "");
    }
    if (usage.getValue() != null && usage.getArgSpec() != null) {
      return "the value given for " + usage.getArgSpec().paramLabel() + " is not valid";
    }
    return plain(usage);
  }

  private static String plain(ParameterException usage) {
    String message =
        String.valueOf(usage.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("is not an? (int|long)$", "is not a whole number in range");
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  private static String outOfMemory() {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory with a heap of "
        + mebibytes
        + " MiB; allow more, as in PIRCSI_OPTS=-Xmx"
        + (mebibytes / 512 + 1)
        + "g";
  }

  /** The message of a foreign exception may quote an index or a key, so only its place is shown. */
  private static String unexpected(Throwable failure) {
    if (failure instanceof UncheckedIOException io) {
      return "input or output failed: " + io.getCause();
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String place = trace.length == 0 ? "an unknown place" : trace[0].toString();
    for (StackTraceElement frame : trace) {
      if (!frame.getClassName().matches("(java|jdk|sun)\\..*")) {
        place = frame.getClassName() + ":" + frame.getLineNumber();
        break;
      }
    }
    return "unexpected "
        + (failure instanceof LinkageError ? failure.toString() : failure.getClass().getName())
        + " at "
        + place
        + "; this is a bug in pircsi or in a plugin";
  }
}
