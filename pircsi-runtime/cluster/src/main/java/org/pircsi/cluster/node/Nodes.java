package org.pircsi.cluster.node;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCompute;
import org.apache.ignite.lang.IgniteFuture;
import org.pircsi.api.algebra.Query;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.Member;
import org.pircsi.cluster.node.Call.Kind;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.QueryCodec;

/**
 * Asks the nodes. A request goes whole to every shard of its group, once to each node, whatever it
 * holds. If one shard does not answer, nothing is returned.
 */
public final class Nodes {
  /** What a node prepared, and stored beside the rows. */
  public record Prepared(Blob state, ByteBuffer preamble) {}

  /**
   * How a node is doing.
   *
   * @param copying whether it is still receiving shards from other nodes
   * @param bytesSent all that it has sent from its data port
   */
  public record Census(boolean copying, long bytesSent) {}

  private record Reply(List<Integer> shards, List<byte[]> results) {}

  private final Engine engine;
  private final Catalog catalog;

  public Nodes(Engine engine, Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  /** For each shard of a scheme, in order, its answer to each query. */
  List<List<byte[]>> answer(String edition, int group, List<byte[]> queries) {
    List<List<byte[]>> byShard =
        new ArrayList<>(Collections.nCopies(shards(edition, group).size(), List.of()));
    for (Reply reply : ask(Kind.ANSWER, edition, group, queries)) {
      for (int i = 0; i < reply.shards.size(); i++) {
        byShard.set(
            reply.shards.get(i),
            reply.results.subList(i * queries.size(), (i + 1) * queries.size()));
      }
    }
    return byShard;
  }

  /** The value of each of a query's combinations, end to end. */
  byte[] combine(String edition, Query query) {
    List<Reply> replies =
        ask(Kind.COMBINE, edition, Edition.RECORDS, List.of(QueryCodec.encode(query)));
    return PartialSums.add(
        query.field(), replies.stream().map(reply -> reply.results.get(0)).toList());
  }

  /** A range of the records. */
  byte[] read(String edition, long offset, int length) {
    byte[] range = new ByteWriter().i64(offset).i32(length).toByteArray();
    ByteBuffer[] byTile = new ByteBuffer[shards(edition, Edition.RECORDS).size()];
    for (Reply reply : ask(Kind.READ, edition, Edition.RECORDS, List.of(range))) {
      ByteBuffer runs = ByteBuffer.wrap(reply.results.get(0));
      reply.shards.forEach(tile -> byTile[tile] = runs);
    }
    byte[] bytes = new byte[length];
    catalog
        .edition(edition)
        .tiling()
        .walk(offset, length, (at, tile, row, column, count) -> byTile[tile].get(bytes, at, count));
    return bytes;
  }

  /** How many of an edition's shards no node has. */
  public int countLost(String edition) {
    return askAllGroups(Kind.CHECK, edition).stream()
        .mapToInt(reply -> ByteBuffer.wrap(reply.results.get(0)).getInt())
        .sum();
  }

  /** Returns when every shard has been checked and is in its node's memory. */
  public void warm(String edition) {
    askAllGroups(Kind.WARM, edition);
  }

  /** Starts preparing one part where its rows are, and gives the way to wait for it. */
  public Supplier<Prepared> prepare(Manifest manifest, SchemeBuild scheme, int part, Blob rows) {
    List<byte[]> arguments =
        List.of(
            manifest.encode(),
            scheme.encode(),
            new ByteWriter().i32(part).toByteArray(),
            rows.encode());
    IgniteFuture<byte[][]> reply =
        Engine.call(() -> send(engine.preparers(), rows.home(), new Call(Kind.PREPARE, arguments)));
    return () -> {
      List<byte[]> results = Call.results(Engine.call(reply::get));
      return new Prepared(Blob.decode(results.get(0)), ByteBuffer.wrap(results.get(1)));
    };
  }

  public Census census(Member member) {
    Ignite ignite = engine.ignite();
    Call call = new Call(Kind.CENSUS, List.of());
    byte[][] reply =
        Engine.call(() -> ignite.compute(ignite.cluster().forNodeId(member.id())).call(call));
    ByteBuffer in = ByteBuffer.wrap(Call.results(reply).get(0));
    return new Census(in.getInt() > 0, in.getLong());
  }

  private List<Reply> askAllGroups(Kind kind, String edition) {
    List<Reply> replies = new ArrayList<>();
    for (int group = 0; group < catalog.edition(edition).groups().size(); group++) {
      replies.addAll(ask(kind, edition, group, List.of()));
    }
    return replies;
  }

  private List<Reply> ask(Kind kind, String edition, int group, List<byte[]> arguments) {
    List<Shard> shards = shards(edition, group);
    Map<UUID, List<Integer>> byNode = new LinkedHashMap<>();
    for (int number = 0; number < shards.size(); number++) {
      UUID node = engine.holders(shards.get(number).home()).get(0).id();
      byNode.computeIfAbsent(node, any -> new ArrayList<>()).add(number);
    }
    return Engine.call(
        () -> {
          Map<List<Integer>, IgniteFuture<byte[][]>> pending = new LinkedHashMap<>();
          for (List<Integer> own : byNode.values()) {
            int[] numbers = own.stream().mapToInt(Integer::intValue).toArray();
            Call call = new Call(kind, edition, group, numbers, arguments);
            pending.put(own, send(engine.ignite().compute(), shards.get(numbers[0]).home(), call));
          }
          // All are waited for before any is read, so that a refusal leaves no work piling up.
          pending.values().forEach(IgniteFuture::get);
          List<Reply> replies = new ArrayList<>();
          pending.forEach((own, reply) -> replies.add(new Reply(own, Call.results(reply.get()))));
          return replies;
        });
  }

  /** The engine takes the call to the home's node, or to its backup if that one fails. */
  private static IgniteFuture<byte[][]> send(IgniteCompute compute, int home, Call call) {
    return compute.affinityCallAsync(List.of(Engine.CHUNKS), home, call);
  }

  private List<Shard> shards(String edition, int group) {
    return catalog.edition(edition).groups().get(group).shards();
  }
}
