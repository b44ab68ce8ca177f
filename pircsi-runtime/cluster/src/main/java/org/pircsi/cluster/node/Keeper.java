package org.pircsi.cluster.node;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Engine;

/**
 * A node's chores: it has the shards that it answers for ready before they are asked for, and frees
 * what is no longer needed. A chore that fails is simply done at a later round.
 */
final class Keeper {
  private static final Duration ROUND = Duration.ofSeconds(1);

  /** How long replies under way may go on from an edition that has been replaced, at least. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final Engine engine;
  private final Catalog catalog;
  private final WorkingCopies copies;
  private final Consumer<String> notices;
  private final CountDownLatch stopped = new CountDownLatch(1);

  private Optional<String> published = Optional.empty();
  private long nextCleaning = System.nanoTime() + GRACE.toNanos();
  private String lastFault = "";

  Keeper(Engine engine, Catalog catalog, WorkingCopies copies, Consumer<String> notices) {
    this.engine = engine;
    this.catalog = catalog;
    this.copies = copies;
    this.notices = notices;
  }

  void start() {
    Thread thread = new Thread(this::run, "pircsi-keeper");
    thread.setDaemon(true);
    thread.start();
  }

  void stop() {
    stopped.countDown();
  }

  private void run() {
    while (waitForRound()) {
      boolean running = engine.isRunning();
      if (!running && stopped.getCount() > 0) {
        // This ends the process, so that a service manager can start a node that joins afresh.
        throw new PircsiException(
            Reason.UNAVAILABLE,
            "this node was cut off from the cluster, or its engine failed; start it again");
      }
      try {
        doChores();
        lastFault = "";
      } catch (PircsiException e) {
        if (!e.getMessage().equals(lastFault) && stopped.getCount() > 0) {
          notices.accept(e.getMessage());
        }
        lastFault = e.getMessage();
      }
    }
  }

  private boolean waitForRound() {
    try {
      return !stopped.await(ROUND.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void doChores() {
    Optional<String> latest = catalog.published();
    if (!latest.equals(published)) {
      published = latest;
      nextCleaning = System.nanoTime() + GRACE.toNanos();
      latest.ifPresent(name -> notices.accept("now serving " + catalog.edition(name).manifest()));
    }
    if (System.nanoTime() - nextCleaning >= 0) {
      nextCleaning = System.nanoTime() + GRACE.toNanos();
      sweep();
      catalog.forgetSwept();
      Set<Blob> inventory = new Blobs(engine).inventory();
      copies.drop(blob -> !inventory.contains(blob) || !answersFor(blob.home()));
    }
    if (latest.isPresent()) {
      for (Shard shard : catalog.edition(latest.get()).shards()) {
        if (answersFor(shard.home())) {
          copies.fill(shard);
        }
      }
    }
  }

  /** One node is enough for this. */
  private void sweep() {
    if (!engine.members().get(0).id().equals(engine.id()) || !catalog.hasLeftovers()) {
      return;
    }
    Optional<Catalog.Writer> right = catalog.tryToWrite();
    if (right.isPresent()) {
      try (Catalog.Writer writer = right.get()) {
        if (catalog.published().equals(published)) {
          writer.sweep();
        }
      }
    }
  }

  private boolean answersFor(int home) {
    return engine.holders(home).get(0).id().equals(engine.id());
  }
}
