package org.pircsi.cli;

import java.util.List;
import org.pircsi.cli.audit.AuditCommand;
import org.pircsi.cli.database.InfoCommand;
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
          "serve",
          "plan",
          "sync",
          "get",
          "status",
          "mix",
          "retrieve",
          "protocols",
          "sample",
          "audit",
          "completion",
          "help",
          "version");

  private Commands() {}

  /** A parser for some arguments. It knows only the command that they name, to start quickly. */
  static CommandLine parser(String... args) {
    CommandLine root = new CommandLine(root());
    for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
      root.addSubcommand(name, create(name));
    }
    // A key may well start with '@', and "-oops" must not be read as "-o ops".
    return root.setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26);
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
