package org.pircsi.cli;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.audit.AuditCommand;
import org.pircsi.cli.database.InfoCommand;
import org.pircsi.cli.database.KeygenCommand;
import org.pircsi.cli.database.PackCommand;
import org.pircsi.cli.database.ServeCommand;
import org.pircsi.cli.database.UpdateCommand;
import org.pircsi.cli.database.VerifyCommand;
import org.pircsi.cli.demo.DemoCommand;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.single.MixCommand;
import org.pircsi.cli.single.ProtocolsCommand;
import org.pircsi.cli.single.RetrieveCommand;
import org.pircsi.cli.single.SampleCommand;
import org.pircsi.cli.wallet.GetCommand;
import org.pircsi.cli.wallet.PlanCommand;
import org.pircsi.cli.wallet.SchemesCommand;
import org.pircsi.cli.wallet.StatusCommand;
import org.pircsi.cli.wallet.SyncCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The table of commands. */
final class Commands {
  /** In the order of the help text. */
  static final List<String> NAMES =
      List.of(
          "demo",
          "pack",
          "update",
          "verify",
          "info",
          "keygen",
          "serve",
          "get",
          "schemes",
          "plan",
          "sync",
          "status",
          "mix",
          "retrieve",
          "protocols",
          "sample",
          "audit",
          "completion",
          "help",
          "version");

  private static final List<String> COMMON_OPTIONS = List.of("--plugins", "--allow");
  private static final List<String> ROOT_OPTIONS = List.of("-h", "--help", "-V", "--version");

  private Commands() {}

  /** Checks the command's name, and moves it before the common options that may precede it. */
  static String[] withNameFirst(String... args) {
    int at = 0;
    while (at < args.length && COMMON_OPTIONS.contains(args[at].split("=", 2)[0])) {
      at += args[at].contains("=") ? 1 : 2;
    }
    if (args.length == 0 || ROOT_OPTIONS.contains(args[0])) {
      return args;
    }
    if (at >= args.length || args[at].startsWith("-")) {
      throw PircsiException.invalid("name a command before its options; see 'pircsi help'");
    }
    if (!NAMES.contains(args[at])) {
      throw unknown(args[at]);
    }
    String[] moved = args.clone();
    Collections.rotate(Arrays.asList(moved).subList(0, at + 1), 1);
    return moved;
  }

  static PircsiException unknown(String name) {
    return PircsiException.invalid(
        "there is no command '%s'; use one of %s", name, String.join(", ", NAMES));
  }

  /** A parser for some arguments. It knows only the command that they name, to start quickly. */
  static CommandLine parser(String... args) {
    CommandLine root = new CommandLine(root());
    for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
      root.addSubcommand(name, create(name));
    }
    return root.setUsageHelpLongOptionsMaxWidth(26);
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "demo" -> new DemoCommand();
      case "pack" -> new PackCommand();
      case "update" -> new UpdateCommand();
      case "verify" -> new VerifyCommand();
      case "info" -> new InfoCommand();
      case "serve" -> new ServeCommand();
      case "plan" -> new PlanCommand();
      case "schemes" -> new SchemesCommand();
      case "keygen" -> new KeygenCommand();
      case "sync" -> new SyncCommand();
      case "get" -> new GetCommand();
      case "status" -> new StatusCommand();
      case "mix" -> new MixCommand();
      case "retrieve" -> new RetrieveCommand();
      case "protocols" -> new ProtocolsCommand();
      case "sample" -> new SampleCommand();
      case "audit" -> new AuditCommand();
      case "completion" -> new CompletionCommand();
      case "help" -> new HelpCommand();
      case "version" -> new VersionCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("pircsi");
    root.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .description("Fetch records from a server that does not learn which.")
        .footer(
            "",
            "'pircsi help COMMAND' explains a command. Exit codes: 0 success, 1 a negative",
            "result, 2 bad usage or input, 3 any other failure.");
    return root;
  }
}
