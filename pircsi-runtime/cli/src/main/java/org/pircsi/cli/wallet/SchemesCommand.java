package org.pircsi.cli.wallet;

import org.pircsi.api.scheme.InstalledScheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import picocli.CommandLine.Command;

@Command(name = "schemes", description = "List the installed schemes, the ways to look up.")
public final class SchemesCommand extends Subcommand {
  @Override
  protected ExitCode run(Console console) {
    Table table = new Table().row("name", "what it does", "module");
    for (InstalledScheme installed : Schemes.load(pluginDirectories()).all()) {
      table.row(
          installed.scheme().name(),
          installed.scheme().summary(),
          installed.source() + (installed.builtIn() ? "" : " (plugin)"));
    }
    table.print(console::println);
    console.println("");
    console.println(
        "auto, the default of 'get', takes the cheapest built-in that the server offers.");
    return ExitCode.SUCCESS;
  }
}
