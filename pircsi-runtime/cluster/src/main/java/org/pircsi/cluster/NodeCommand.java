package org.pircsi.cluster;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.scheme.InstalledScheme;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.database.ServerOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cluster.engine.Address;
import org.pircsi.cluster.engine.NodeOptions;
import org.pircsi.cluster.node.Node;
import org.pircsi.server.PircsiServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "node",
    description = {
      "Hold a share of the database, and serve all of it over HTTP.",
      "It prints its URL when it has joined, and stops on a signal."
    })
final class NodeCommand extends Subcommand {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description =
          "Where other nodes reach this one; the next port is used too (default: "
              + Address.DEFAULT
              + ").")
  private String listen = Address.DEFAULT;

  @Mixin private final NetworkOptions network = new NetworkOptions();

  @Option(
      names = "--capacity",
      paramLabel = "SIZE",
      description =
          "The most to hold, backups included, as in 512M or 64G (default: half of the memory,"
              + " or of the free disk).")
  private @Nullable String capacity;

  @Option(
      names = "--backups",
      paramLabel = "N",
      description = "Further nodes that hold each shard; the same on all nodes (default: 1).")
  private int backups = 1;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "Where to keep what it holds while it runs (default: the temporary folder).")
  private Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(names = "--helper", description = "Make hints for wallets that use another server.")
  private boolean helper;

  @Mixin private final ServerOptions http = new ServerOptions();

  @Override
  protected ExitCode run(Console console) {
    NodeOptions options =
        new NodeOptions(
            network.network(console),
            Address.parse(listen),
            capacity == null ? NodeOptions.defaultCapacity(scratch) : Sizes.parse(capacity),
            backups,
            scratch);
    Schemes installed = Schemes.load(pluginDirectories());
    List<Scheme> schemes = installed.all().stream().map(InstalledScheme::scheme).toList();
    try (Node node = Node.start(options, schemes, console::note)) {
      PircsiServer.Builder builder = http.configure(PircsiServer.builderFor(node), console);
      return ServerOptions.serve(helper ? builder.helper() : builder, console);
    }
  }
}
