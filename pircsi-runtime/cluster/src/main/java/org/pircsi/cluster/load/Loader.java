package org.pircsi.cluster.load;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.PackedRows;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.node.Nodes;
import org.pircsi.cluster.node.Nodes.Prepared;
import org.pircsi.store.file.DatabaseFile;

/**
 * Loads one version beside the one that is served, has the nodes prepare and check it, and only
 * then publishes it. It sends only what the cluster lacks, so it also mends a loss.
 */
public final class Loader {
  /** Longer than it takes the engine to notice that a load was killed. */
  private static final Duration WRITER_PATIENCE = Duration.ofSeconds(30);

  private static final Duration PAUSE = Duration.ofMillis(250);

  /** Hears how far a phase has come. The total is 0 if it is not known. */
  public interface Listener {
    void progress(String phase, long done, long total);
  }

  /** What was published, and how many of its shards had to be sent. */
  public record Outcome(Edition edition, int shardsSent) {}

  private final Engine engine;
  private final DatabaseFile file;
  private final List<Cut> cuts;
  private final Listener listener;
  private final Catalog catalog;
  private final Blobs blobs;
  private final Nodes nodes;
  private int shardsSent;

  private Loader(Engine engine, DatabaseFile file, List<Cut> cuts, Listener listener) {
    this.engine = engine;
    this.file = file;
    this.cuts = cuts;
    this.listener = listener;
    this.catalog = new Catalog(engine);
    this.blobs = new Blobs(engine);
    this.nodes = new Nodes(engine, catalog);
  }

  /** Publishes a version, for these schemes too, or else leaves the old one serving. */
  public static Outcome load(
      Engine engine, DatabaseFile file, List<Scheme> schemes, Listener listener) {
    return new Loader(engine, file, Cut.all(file.manifest(), schemes), listener).load();
  }

  private Outcome load() {
    // A backup acknowledges a write straight to us, and cannot dial us. This dials every node.
    Engine.run(() -> engine.chunks().size());
    try (Catalog.Writer writer = awaitWriter()) {
      writer.sweep();
      Plan.Contents contents = read();
      Plan plan = Plan.make(contents, catalog.published().map(catalog::edition), awaitSettled());
      Edition edition = send(plan);
      String name = writer.add(edition);
      nodes.warm(name);
      // A node that was lost meanwhile may have taken the only copy of something with it.
      if (nodes.countLost(name) > 0 || !edition.differences().stream().allMatch(blobs::isWhole)) {
        throw Blobs.lost();
      }
      writer.publish(name);
      return new Outcome(edition, shardsSent);
    }
  }

  private Catalog.Writer awaitWriter() {
    long start = System.nanoTime();
    while (System.nanoTime() - start < WRITER_PATIENCE.toNanos()) {
      Optional<Catalog.Writer> writer = catalog.tryToWrite();
      if (writer.isPresent()) {
        return writer.get();
      }
      pause("waiting for another load", start);
    }
    throw new PircsiException(Reason.IN_USE, "another load is under way; wait for it to end");
  }

  /** Only then is it known which nodes will hold what. */
  private Holdings awaitSettled() {
    long start = System.nanoTime();
    while (true) {
      Holdings holdings = Holdings.of(engine);
      if (Status.isSettled(engine, nodes, holdings)) {
        return holdings;
      }
      pause("waiting for the nodes to copy shards", start);
    }
  }

  private void pause(String phase, long start) {
    listener.progress(phase, Duration.ofNanos(System.nanoTime() - start).toSeconds(), 0);
    try {
      Thread.sleep(PAUSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PircsiException(Reason.UNAVAILABLE, "the load was interrupted", e);
    }
  }

  private Plan.Contents read() {
    List<List<Blob>> rows = new ArrayList<>();
    int done = 0;
    for (Cut cut : cuts) {
      List<Blob> named = new ArrayList<>();
      for (Cut.Piece piece : cut.pieces()) {
        named.add(rowsOf(piece).nameAt(0));
        listener.progress("reading", ++done, pieceCount());
      }
      rows.add(named);
    }
    List<Blob> differences = differences().stream().map(source -> source.nameAt(0)).toList();
    return new Plan.Contents(cuts, rows, differences, file.oldestVersion());
  }

  private Blob.Source rowsOf(Cut.Piece piece) {
    return PackedRows.pack(piece.strip(), file.messages());
  }

  private List<Blob.Source> differences() {
    return LongStream.range(file.oldestVersion(), file.manifest().version())
        .mapToObj(from -> Blob.Source.of(file.difference(from).orElseThrow()))
        .toList();
  }

  /** Each node starts to prepare a shard as soon as it has its rows. */
  private Edition send(Plan plan) {
    List<Supplier<Prepared>> preparing = new ArrayList<>();
    for (int number = 0; number < cuts.size(); number++) {
      Cut cut = cuts.get(number);
      for (int part = 0; part < cut.pieces().size(); part++) {
        Blob rows = plan.rows().get(number).get(part);
        if (blobs.write(rows, rowsOf(cut.pieces().get(part)))) {
          shardsSent++;
        }
        preparing.add(
            cut.scheme().isNone()
                ? () -> stateless(rows.home())
                : nodes.prepare(file.manifest(), cut.scheme(), part, rows));
        listener.progress("sending", preparing.size(), pieceCount());
      }
    }
    List<Blob.Source> differences = differences();
    for (int i = 0; i < differences.size(); i++) {
      blobs.write(plan.differences().get(i), differences.get(i));
    }
    return new Edition(
        file.manifest(), file.attachments(), plan.differences(), collect(plan, preparing));
  }

  private static Prepared stateless(int home) {
    ByteBuffer nothing = ByteBuffer.allocate(0);
    return new Prepared(Blob.Source.of(nothing).nameAt(home), nothing);
  }

  private List<Edition.Group> collect(Plan plan, List<Supplier<Prepared>> preparing) {
    List<Edition.Group> groups = new ArrayList<>();
    int done = 0;
    for (int number = 0; number < cuts.size(); number++) {
      Cut cut = cuts.get(number);
      List<Shard> shards = new ArrayList<>();
      List<ByteBuffer> preambles = new ArrayList<>();
      for (int part = 0; part < cut.pieces().size(); part++) {
        Prepared prepared = preparing.get(done).get();
        Blob rows = plan.rows().get(number).get(part);
        shards.add(new Shard(cut.pieces().get(part).strip(), rows, prepared.state()));
        preambles.add(prepared.preamble());
        listener.progress("preparing", ++done, pieceCount());
      }
      ByteBuffer preamble =
          ByteBuffer.allocate(preambles.stream().mapToInt(ByteBuffer::remaining).sum());
      preambles.forEach(preamble::put);
      groups.add(new Edition.Group(cut.scheme(), shards, preamble.flip()));
    }
    return groups;
  }

  private int pieceCount() {
    return cuts.stream().mapToInt(cut -> cut.pieces().size()).sum();
  }
}
