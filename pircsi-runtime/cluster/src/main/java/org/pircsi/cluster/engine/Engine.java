package org.pircsi.cluster.engine;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.cache.CacheException;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCache;
import org.apache.ignite.IgniteCompute;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cache.affinity.Affinity;
import org.apache.ignite.cache.affinity.AffinityKey;
import org.apache.ignite.configuration.CacheConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cli.frame.Amounts;

/**
 * This process's place in a cluster: a node, which holds data, or a visitor, which holds none.
 *
 * <p>A <i>home</i> is one of the engine's partitions. The engine decides which nodes hold each, and
 * all that has one home stays together.
 */
public final class Engine implements AutoCloseable {
  public static final String CHUNKS = "chunks";
  private static final String CATALOG = "catalog";
  private static final String INVENTORY = "inventory";

  private final Ignite ignite;
  private final Path work;

  private Engine(Ignite ignite, Path work) {
    this.ignite = ignite;
    this.work = work;
  }

  /** Joins the peers. If none answers, and this node is one of them, it starts the cluster. */
  public static Engine node(NodeOptions options, int threads) {
    // A write to a mapped file on a full disk would crash the node, with no word of why.
    long free = WorkFolder.freeSpaceIn(options.scratch());
    if (free < options.capacity()) {
      throw PircsiException.invalid(
          "%s has only %s free; lower --capacity, or name another folder with --scratch",
          options.scratch(), Amounts.bytes(free));
    }
    Engine engine =
        start(
            options.network(),
            options.scratch(),
            work -> Configurations.node(options, threads, work));
    try {
      // The engine's file is mapped by now. Unnamed, it is freed even after kill -9.
      WorkFolder.delete(engine.work.resolve(Configurations.SWAP_FOLDER));
      int backups = call(() -> engine.createCaches(options.backups()));
      if (backups != options.backups()) {
        throw PircsiException.invalid(
            "the cluster keeps %d backups; give every node the same --backups", backups);
      }
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  /** Joins the peers without listening at any port. */
  public static Engine visitor(Network network) {
    Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
    return start(network, scratch, work -> Configurations.visitor(network, work));
  }

  private static Engine start(
      Network network, Path scratch, Function<Path, IgniteConfiguration> configuration) {
    Path work = WorkFolder.createIn(scratch);
    try {
      return new Engine(Ignition.start(configuration.apply(work)), work);
    } catch (IgniteException e) {
      WorkFolder.delete(work);
      throw StartFailures.explain(e, network);
    }
  }

  private int createCaches(int backups) {
    ignite.getOrCreateCaches(
        List.of(
            Configurations.chunks(backups),
            Configurations.everywhere(CATALOG),
            Configurations.everywhere(INVENTORY)));
    return backups();
  }

  /** Runs something that uses the engine, whose faults all mean "try again". */
  public static <T> T call(Supplier<T> work) {
    try {
      return work.get();
    } catch (IgniteException | CacheException | IllegalStateException e) {
      // The engine's message may quote a call.
      throw new PircsiException(
          Reason.UNAVAILABLE,
          "a node of the cluster did not answer (" + e.getClass().getSimpleName() + "); try again",
          e);
    }
  }

  /** As {@link #call}, with no result. */
  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  public Ignite ignite() {
    return ignite;
  }

  /** The bulk of the data, each entry on the nodes of its home. */
  public IgniteCache<AffinityKey<String>, byte[]> chunks() {
    return cache(CHUNKS);
  }

  /** The versions, on every node. */
  public IgniteCache<String, byte[]> catalog() {
    return cache(CATALOG);
  }

  /** What there may be chunks of, on every node. */
  public IgniteCache<String, byte[]> inventory() {
    return cache(INVENTORY);
  }

  private <K> IgniteCache<K, byte[]> cache(String name) {
    IgniteCache<K, byte[]> cache = call(() -> ignite.cache(name));
    if (cache == null) {
      throw new PircsiException(Reason.UNAVAILABLE, "the cluster is still starting; try again");
    }
    return cache;
  }

  /** Runs calls on threads that are kept for preparing. */
  public IgniteCompute preparers() {
    return ignite.compute().withExecutor(Configurations.PREPARERS);
  }

  @SuppressWarnings("unchecked") // The engine asks for the class of a generic type.
  public int backups() {
    return chunks().getConfiguration(CacheConfiguration.class).getBackups();
  }

  public int homeCount() {
    return call(() -> homes().partitions());
  }

  /** The nodes that hold a home. The first answers for it. */
  public List<Member> holders(int home) {
    List<Member> holders =
        call(() -> homes().mapPartitionToPrimaryAndBackups(home).stream().map(Member::of).toList());
    if (holders.isEmpty()) {
      throw new PircsiException(Reason.UNAVAILABLE, "the cluster has no nodes left");
    }
    return holders;
  }

  private Affinity<Integer> homes() {
    return ignite.affinity(CHUNKS);
  }

  /** All nodes, in the order of their addresses. */
  public List<Member> members() {
    return call(
        () ->
            ignite.cluster().forServers().nodes().stream()
                .map(Member::of)
                .sorted(Comparator.comparing(Member::address))
                .toList());
  }

  public UUID id() {
    return call(() -> ignite.cluster().localNode().id());
  }

  /** Whether a node or a visitor is still in the cluster. */
  public boolean isPresent(UUID id) {
    return call(() -> ignite.cluster().node(id) != null);
  }

  /** Gives a line whenever another node comes or goes. */
  public void reportMembership(Consumer<String> notices) {
    ignite
        .events()
        .localListen(
            event -> {
              if (event instanceof DiscoveryEvent change && !change.eventNode().isClient()) {
                String verb = change.type() == EventType.EVT_NODE_JOINED ? " joined" : " is gone";
                notices.accept("the node " + Member.of(change.eventNode()).address() + verb);
              }
              return true;
            },
            EventType.EVT_NODE_JOINED,
            EventType.EVT_NODE_LEFT,
            EventType.EVT_NODE_FAILED);
  }

  /** The engine stops by itself if the other nodes have given this one up, or on a grave fault. */
  public boolean isRunning() {
    return Ignition.state(ignite.name()) == IgniteState.STARTED;
  }

  @Override
  public void close() {
    if (isRunning()) {
      ignite.close();
    }
    WorkFolder.delete(work);
  }
}
