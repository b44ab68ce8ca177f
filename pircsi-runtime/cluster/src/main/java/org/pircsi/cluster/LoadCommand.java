package org.pircsi.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.Network;
import org.pircsi.cluster.load.Loader;
import org.pircsi.store.file.DatabaseFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "load",
    description = {
      "Share a database out among the nodes, and publish it.",
      "The old version is served until the new one is ready, and stays if the load fails."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
final class LoadCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "The database.")
  private Path database;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "Also serve this scheme, such as lattice. May be repeated (default: those served now;"
              + " 'wallet' for no other).")
  private List<String> schemes = new ArrayList<>();

  @Mixin private final NetworkOptions networkOptions = new NetworkOptions();

  @Override
  protected ExitCode run(Console console) {
    Network network = networkOptions.network(console);
    Schemes installed = Schemes.load(pluginDirectories());
    List<Scheme> named = schemes.stream().distinct().map(installed::named).toList();
    DatabaseFile file = DatabaseFile.open(database);
    Loader.Outcome outcome;
    try (Engine engine = Engine.visitor(network);
        Progress progress = console.progress()) {
      List<Scheme> served =
          named.isEmpty() ? servedNow(engine).stream().map(installed::named).toList() : named;
      outcome = Loader.load(engine, file, served, progress::update);
    }
    Edition edition = outcome.edition();
    console.println("published " + edition.manifest() + " for " + schemesOf(edition));
    console.println(
        Amounts.count(edition.shards().size(), "shard")
            + " of "
            + Amounts.bytes(edition.shardBytes())
            + " in all; "
            + Amounts.count(outcome.shardsSent())
            + " had to be sent");
    return ExitCode.SUCCESS;
  }

  private static List<String> servedNow(Engine engine) {
    Catalog catalog = new Catalog(engine);
    return catalog.published().map(catalog::edition).map(Edition::schemes).orElse(List.of());
  }

  static String schemesOf(Edition edition) {
    List<String> names = new ArrayList<>(edition.schemes());
    names.addAll(List.of("download", "wallet"));
    return String.join(", ", names);
  }
}
