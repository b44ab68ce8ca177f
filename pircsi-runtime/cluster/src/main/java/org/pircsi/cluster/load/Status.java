package org.pircsi.cluster.load;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.Member;
import org.pircsi.cluster.node.Nodes;

/**
 * How a cluster is, at one moment.
 *
 * @param backups those that each shard has, which are fewer than asked for if nodes are too few
 * @param settled whether no shards are on their way to another node
 * @param otherBytes one copy of all that is held for a load under way, or has yet to be swept away
 */
public record Status(
    Optional<Edition> edition,
    int lostShards,
    int backups,
    boolean settled,
    long otherBytes,
    List<Row> nodes) {
  /**
   * One node.
   *
   * @param shards how many it answers for
   * @param held its bytes of shards, backups included
   * @param sent the bytes that it has sent from its data port
   */
  public record Row(Member node, long shards, long held, long sent) {}

  public static Status of(Engine engine) {
    Catalog catalog = new Catalog(engine);
    Nodes nodes = new Nodes(engine, catalog);
    Optional<String> name = catalog.published();
    Optional<Edition> edition = name.map(catalog::edition);
    List<Shard> shards = edition.map(Edition::shards).orElse(List.of());
    Holdings holdings = Holdings.of(engine);
    Set<Blob> inventory = new Blobs(engine).inventory();
    Map<Member, Long> held = holdings.bytes(inventory);
    edition.map(Edition::blobs).ifPresent(inventory::removeAll);
    List<Row> rows =
        holdings.members().stream()
            .map(
                node ->
                    new Row(
                        node,
                        shards.stream()
                            .filter(shard -> holdings.holders(shard.home()).get(0).equals(node))
                            .count(),
                        held.getOrDefault(node, 0L),
                        nodes.census(node).bytesSent()))
            .toList();
    return new Status(
        edition,
        name.map(nodes::countLost).orElse(0),
        Math.min(engine.backups(), rows.size() - 1),
        isSettled(engine, nodes, holdings),
        inventory.stream().mapToLong(Blob::length).sum(),
        rows);
  }

  static boolean isSettled(Engine engine, Nodes nodes, Holdings holdings) {
    return holdings.isSettled(engine.backups())
        && holdings.members().stream().noneMatch(node -> nodes.census(node).copying());
  }

  /** Whether every lookup can be answered. */
  public boolean isHealthy() {
    return edition.isPresent() && lostShards == 0;
  }
}
