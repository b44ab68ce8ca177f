package org.pircsi.cluster.node;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.NodeOptions;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.backend.ServedVersion;
import org.pircsi.server.parts.PartThreads;

/** A running node. To the HTTP front it is the whole database. */
public final class Node implements Backend {
  /** Anyone may ask for health, and finding it out calls every node. */
  private static final Duration HEALTH_LASTS = Duration.ofSeconds(1);

  private record Health(String edition, long nanoTime, Optional<String> fault) {}

  private final Engine engine;
  private final Catalog catalog;
  private final Services services;
  private final Nodes nodes;
  private final Share share;
  private final Keeper keeper;
  private final Object checking = new Object();

  private volatile @Nullable ServedEdition served;
  private @Nullable Health health;

  private Node(Engine engine, Services services, PartThreads threads, Consumer<String> notices) {
    WorkingCopies copies = new WorkingCopies(new Blobs(engine));
    this.engine = engine;
    this.catalog = new Catalog(engine);
    this.services = services;
    this.nodes = new Nodes(engine, catalog);
    this.share = new Share(engine, catalog, services, copies, threads);
    this.keeper = new Keeper(engine, catalog, copies, notices);
  }

  /**
   * Joins a cluster, or starts one.
   *
   * @param schemes those that are installed
   * @param notices takes lines for the operator, none of which tells of a query
   */
  public static Node start(NodeOptions options, List<Scheme> schemes, Consumer<String> notices) {
    PartThreads threads = new PartThreads("pircsi-shard");
    Engine engine = Engine.node(options, threads.count());
    Node node = new Node(engine, new Services(schemes), threads, notices);
    node.share.takeCalls();
    engine.reportMembership(notices);
    node.keeper.start();
    int count = engine.members().size();
    notices.accept(
        count == 1
            ? "started a new cluster at " + options.address()
            : "joined at " + options.address() + "; the cluster has " + count + " nodes");
    return node;
  }

  @Override
  public ServedVersion current() {
    return served();
  }

  @Override
  public Map<String, ServedScheme> schemes() {
    return served().schemes();
  }

  private ServedEdition served() {
    String name = catalog.published().orElseThrow(Catalog::empty);
    ServedEdition known = served;
    if (known == null || !known.name().equals(name)) {
      known = new ServedEdition(name, catalog.edition(name), nodes, new Blobs(engine), services);
      served = known;
    }
    return known;
  }

  @Override
  public void requireHealthy() {
    ServedEdition edition = served();
    Optional<String> fault;
    synchronized (checking) {
      if (health == null
          || !health.edition.equals(edition.name())
          || System.nanoTime() - health.nanoTime > HEALTH_LASTS.toNanos()) {
        Optional<String> found = findFault(edition);
        health = new Health(edition.name(), System.nanoTime(), found);
      }
      fault = health.fault;
    }
    if (fault.isPresent()) {
      throw new PircsiException(Reason.UNAVAILABLE, fault.get());
    }
  }

  private Optional<String> findFault(ServedEdition edition) {
    try {
      return nodes.countLost(edition.name()) > 0
          ? Optional.of(Blobs.lost().getMessage())
          : Optional.empty();
    } catch (PircsiException e) {
      return Optional.of(e.getMessage());
    }
  }

  @Override
  public void close() {
    keeper.stop();
    engine.close();
    share.close();
  }
}
