package org.pircsi.cluster;

import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.load.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "status",
    description = {
      "Show what is served, and what each node holds.",
      "The exit code is 1 if lookups cannot be answered."
    })
final class StatusCommand extends Subcommand {
  @Mixin private final NetworkOptions network = new NetworkOptions();

  @Override
  protected ExitCode run(Console console) {
    Status status;
    try (Engine engine = Engine.visitor(network.network(console))) {
      status = Status.of(engine);
    }
    Table summary = new Table().row("state", state(status));
    if (status.edition().isPresent()) {
      Edition edition = status.edition().get();
      summary.row("serving", edition.manifest());
      summary.row("schemes", LoadCommand.schemesOf(edition));
      summary.row("shards", edition.shards().size() + ", " + Amounts.bytes(edition.shardBytes()));
    }
    summary.row("backups", status.backups());
    if (status.otherBytes() > 0) {
      summary.row("unpublished", Amounts.bytes(status.otherBytes()));
    }
    summary.print(console::println);
    console.println("");
    Table nodes = new Table().row("node", "answers for", "holds", "capacity", "bytes sent");
    for (Status.Row row : status.nodes()) {
      nodes.row(
          row.node().address(),
          Amounts.count(row.shards(), "shard"),
          Amounts.bytes(row.held()),
          Amounts.bytes(row.node().capacity()),
          Amounts.count(row.sent()));
      if (row.held() > row.node().capacity()) {
        console.warn(row.node().address() + " is over its capacity; add a node, and load again");
      }
    }
    nodes.print(console::println);
    return status.isHealthy() ? ExitCode.SUCCESS : ExitCode.NEGATIVE;
  }

  private static String state(Status status) {
    if (status.edition().isEmpty()) {
      return "empty: run 'pircsi cluster load'";
    }
    if (status.lostShards() > 0) {
      return "unhealthy: " + Amounts.count(status.lostShards(), "shard") + " lost; load again";
    }
    return status.settled() ? "healthy" : "copying: it answers, but stop no node yet";
  }
}
