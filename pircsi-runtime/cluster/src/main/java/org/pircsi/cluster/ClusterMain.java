package org.pircsi.cluster;

import org.pircsi.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The launcher starts this, on the class path, for {@code pircsi cluster}. */
public final class ClusterMain {
  private ClusterMain() {}

  public static void main(String[] args) {
    Main.launch(ClusterMain::commands, args);
  }

  static CommandLine commands() {
    CommandSpec cluster = CommandSpec.create().name("cluster");
    cluster.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    cluster.usageMessage().description("Serve one database from many machines.");
    return new CommandLine(CommandSpec.create().name("pircsi"))
        .addSubcommand(
            new CommandLine(cluster)
                .addSubcommand(new NodeCommand())
                .addSubcommand(new LoadCommand())
                .addSubcommand(new StatusCommand()))
        .setUsageHelpLongOptionsMaxWidth(28);
  }
}
