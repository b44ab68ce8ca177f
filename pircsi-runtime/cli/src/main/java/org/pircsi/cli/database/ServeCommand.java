package org.pircsi.cli.database;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.server.PircsiServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description = {
      "Serve a database over HTTP.",
      "It prints its URL when it is ready, follows updates, and stops gracefully on a signal."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
public final class ServeCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "The database.")
  private Path database;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "Also serve this scheme, such as lattice. May be repeated.")
  private List<String> schemes = new ArrayList<>();

  @Option(
      names = "--prepared",
      paramLabel = "DIR",
      description = "Save what schemes prepare under DIR (default: beside the database).")
  private @Nullable Path prepared;

  @Option(names = "--helper", description = "Make hints for wallets that use another server.")
  private boolean helper;

  @Mixin private final ServerOptions http = new ServerOptions();

  @Override
  protected ExitCode run(Console console) {
    PircsiServer.Builder builder = http.configure(PircsiServer.builder(database), console);
    if (!schemes.isEmpty()) {
      Schemes installed = Schemes.load(pluginDirectories());
      schemes.forEach(name -> builder.scheme(installed.named(name)));
    } else if (prepared != null) {
      throw PircsiException.invalid("--prepared needs --scheme");
    }
    if (prepared != null) {
      builder.preparedIn(prepared);
    }
    if (helper) {
      builder.helper();
    }
    return ServerOptions.serve(builder.progress(new PreparingProgress(console)), console);
  }
}
