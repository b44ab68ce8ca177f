package org.pircsi.cluster.node;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.ignite.Ignite;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.server.parts.PartThreads;
import org.pircsi.server.parts.Preparation;
import org.pircsi.server.parts.ReadyPart;

/** Does the work that falls to this node's shards. */
final class Share implements AutoCloseable {
  private final Engine engine;
  private final Catalog catalog;
  private final Services services;
  private final Blobs blobs;
  private final WorkingCopies copies;
  private final PartThreads threads;

  Share(
      Engine engine,
      Catalog catalog,
      Services services,
      WorkingCopies copies,
      PartThreads threads) {
    this.threads = threads;
    this.engine = engine;
    this.catalog = catalog;
    this.services = services;
    this.blobs = new Blobs(engine);
    this.copies = copies;
  }

  /** Lets the calls that reach this node find it. */
  void takeCalls() {
    engine.ignite().cluster().nodeLocalMap().put(Share.class, this);
  }

  static Share of(@Nullable Ignite ignite) {
    if (ignite != null && ignite.cluster().nodeLocalMap().get(Share.class) instanceof Share share) {
      return share;
    }
    throw new PircsiException(Reason.UNAVAILABLE, "a node is still starting; try again");
  }

  List<byte[]> handle(Call call) {
    return switch (call.kind) {
      case ANSWER -> answer(call);
      case COMBINE -> List.of(combine(call));
      case READ -> List.of(read(call));
      case CHECK -> List.of(countLost(call));
      case WARM -> warm(call);
      case PREPARE -> prepare(call);
      case CENSUS -> List.of(census());
    };
  }

  /** Takes queries; gives for each shard its answer to each. */
  private List<byte[]> answer(Call call) {
    Edition edition = catalog.edition(call.edition);
    SchemeBuild scheme = edition.groups().get(call.group).scheme();
    List<Part> parts = services.require(scheme, edition.manifest()).service().parts();
    List<byte[]> queries = List.of(call.arguments);
    List<Callable<List<byte[]>>> work = new ArrayList<>();
    for (int number : call.shards) {
      Shard shard = ownShard(call, number);
      work.add(() -> ready(scheme, parts.get(number), shard).answer(queries));
    }
    return threads.map(work).stream().flatMap(List::stream).toList();
  }

  private ReadyPart ready(SchemeBuild scheme, Part part, Shard shard) {
    return new ReadyPart(
        scheme.name(), part, copies.rows(shard.strip(), shard.rows()), copies.state(shard.state()));
  }

  /** Takes a linear query; gives these shards' contribution to it. */
  private byte[] combine(Call call) {
    int recordLength = catalog.edition(call.edition).manifest().recordLength();
    return PartialSums.of(QueryCodec.decode(call.arguments[0]), ownTiles(call), recordLength);
  }

  /** Takes a range of the records; gives the bytes of it that these shards hold. */
  private byte[] read(Call call) {
    ByteBuffer range = ByteBuffer.wrap(call.arguments[0]);
    return ownTiles(call).read(range.getLong(), range.getInt());
  }

  private OwnTiles ownTiles(Call call) {
    Edition edition = catalog.edition(call.edition);
    Map<Integer, Rows> rows = new HashMap<>();
    for (int number : call.shards) {
      Shard shard = ownShard(call, number);
      rows.put(number, copies.rows(shard.strip(), shard.rows()));
    }
    return new OwnTiles(edition.tiling(), rows);
  }

  /** Gives how many shards are lost, and fails if this node could not answer for them anyway. */
  private byte[] countLost(Call call) {
    Edition edition = catalog.edition(call.edition);
    SchemeBuild scheme = edition.groups().get(call.group).scheme();
    if (!scheme.isNone()) {
      services.require(scheme, edition.manifest());
    }
    long lost =
        Arrays.stream(call.shards)
            .mapToObj(number -> shard(call, number))
            .filter(shard -> !blobs.isWhole(shard.rows()) || !blobs.isWhole(shard.state()))
            .count();
    if (lost > 0 && !catalog.has(call.edition)) {
      throw Catalog.replaced();
    }
    return new ByteWriter().i32((int) lost).toByteArray();
  }

  private List<byte[]> warm(Call call) {
    Arrays.stream(call.shards).forEach(number -> copies.fill(ownShard(call, number)));
    return List.of();
  }

  /** Takes a manifest, a scheme, a part's number and its rows; gives its state and preamble. */
  private List<byte[]> prepare(Call call) {
    Manifest manifest = Manifest.decode(call.arguments[0], "the manifest to load");
    Services.Installed installed =
        services.require(SchemeBuild.decode(call.arguments[1]), manifest);
    int number = ByteBuffer.wrap(call.arguments[2]).getInt();
    Blob rows = Blob.decode(call.arguments[3]);
    Part part = installed.service().parts().get(number);
    Rows strip = copies.rows(part.strip(), rows);
    ByteBuffer state = ByteBuffer.allocateDirect(part.stateLength());
    new Preparation(
            installed.scheme(),
            manifest,
            installed.service(),
            List.of(number),
            any -> strip,
            () -> {})
        .fill(number, state);
    Blob.Source source = Blob.Source.of(state);
    Blob name = source.nameAt(rows.home());
    blobs.write(name, source);
    copies.adopt(name, state);
    byte[] preamble = new byte[part.preambleLength()];
    state.get(0, preamble);
    return List.of(name.encode(), preamble);
  }

  private byte[] census() {
    return new ByteWriter()
        .i32(engine.chunks().localMetrics().getRebalancingPartitionsCount())
        .i64(engine.ignite().configuration().getCommunicationSpi().getSentBytesCount())
        .toByteArray();
  }

  /** After a failover a call can name shards that are elsewhere. Fetching them could fill us. */
  private Shard ownShard(Call call, int number) {
    Shard shard = shard(call, number);
    if (engine.holders(shard.home()).stream().noneMatch(node -> node.id().equals(engine.id()))) {
      throw new PircsiException(Reason.UNAVAILABLE, "the cluster is moving shards; try again");
    }
    return shard;
  }

  private Shard shard(Call call, int number) {
    return catalog.edition(call.edition).groups().get(call.group).shards().get(number);
  }

  @Override
  public void close() {
    threads.close();
  }
}
