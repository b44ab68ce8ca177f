package org.pircsi.cli.single;

import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import picocli.CommandLine.Command;

@Command(name = "protocols", description = "List the installed protocols.")
public final class ProtocolsCommand extends Subcommand {
  @Override
  protected ExitCode run(Console console) {
    Table table = new Table().row("name", "applies when", "download", "module");
    for (InstalledProtocol installed : loadPircsi().protocols()) {
      Protocol protocol = installed.protocol();
      table.row(
          protocol.name(),
          protocol.appliesWhen(),
          protocol.downloadFormula(),
          installed.source() + (installed.builtIn() ? "" : " (plugin)"));
    }
    table.print(console::println);
    return ExitCode.SUCCESS;
  }
}
