package org.pircsi.cluster.data;

import static java.util.stream.Collectors.toSet;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.ignite.cache.affinity.AffinityKey;
import org.apache.ignite.lang.IgniteFuture;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.format.io.Sha256;

/** The blobs in the engine. Each is listed in the inventory before its first chunk is written. */
public final class Blobs {
  private static final int WRITES_IN_FLIGHT = 8;

  /** The engine never gives up on a write whose acknowledgement is lost. */
  private static final Duration WRITE_PATIENCE = Duration.ofMinutes(1);

  private final Engine engine;

  public Blobs(Engine engine) {
    this.engine = engine;
  }

  /** The error for bytes that no node has any more. */
  public static PircsiException lost() {
    return new PircsiException(
        Reason.UNAVAILABLE, "a part of the database was lost with its nodes; load it again");
  }

  /** Writes a blob unless it is all there, and says whether it did. */
  public boolean write(Blob blob, Blob.Source source) {
    if (isWhole(blob)) {
      return false;
    }
    list(blob);
    try {
      Engine.run(() -> writeChunks(blob, source));
    } finally {
      // A node goes on preparing after its load was killed, so a sweep may have come in between.
      list(blob);
    }
    return true;
  }

  private void list(Blob blob) {
    Engine.run(() -> engine.inventory().put(blob.key(), blob.encode()));
  }

  private void writeChunks(Blob blob, Blob.Source source) {
    Queue<IgniteFuture<Void>> writes = new ArrayDeque<>();
    for (int number = 0; number < Blob.chunkCount(blob.length()); number++) {
      if (writes.size() == WRITES_IN_FLIGHT) {
        await(writes.remove());
      }
      writes.add(engine.chunks().putAsync(key(blob, number), source.chunks().apply(number)));
    }
    writes.forEach(Blobs::await);
  }

  private static void await(IgniteFuture<Void> write) {
    write.get(WRITE_PATIENCE.toMillis());
  }

  public boolean isWhole(Blob blob) {
    return blob.length() == 0 || Engine.call(() -> engine.chunks().containsKeys(keys(blob)));
  }

  public byte[] chunk(Blob blob, int number) {
    byte[] chunk = Engine.call(() -> engine.chunks().get(key(blob, number)));
    if (chunk == null) {
      throw lost();
    }
    return chunk;
  }

  /** Copies a blob into read-only buffers of one length, but for the last, and checks it. */
  public List<ByteBuffer> read(Blob blob, int segmentLength) {
    if (!isWhole(blob)) {
      throw lost();
    }
    List<ByteBuffer> segments = new ArrayList<>();
    MessageDigest digest = Sha256.create();
    ByteBuffer chunk = ByteBuffer.allocate(0);
    int next = 0;
    for (long left = blob.length(); left > 0; left -= segmentLength) {
      ByteBuffer segment = ByteBuffer.allocateDirect((int) Math.min(left, segmentLength));
      while (segment.hasRemaining()) {
        if (!chunk.hasRemaining()) {
          byte[] bytes = chunk(blob, next++);
          digest.update(bytes);
          chunk = ByteBuffer.wrap(bytes);
        }
        int count = Math.min(chunk.remaining(), segment.remaining());
        segment.put(chunk.slice(chunk.position(), count));
        chunk.position(chunk.position() + count);
      }
      segments.add(segment.flip().asReadOnlyBuffer());
    }
    if (!HexFormat.of().formatHex(digest.digest()).equals(blob.digest())) {
      // A load writes only what is missing, so this is what lets it mend the damage.
      Engine.run(() -> await(engine.chunks().removeAllAsync(keys(blob))));
      throw lost();
    }
    return segments;
  }

  /** Every blob of which the engine may hold a chunk. */
  public Set<Blob> inventory() {
    Set<Blob> all = new HashSet<>();
    Engine.run(() -> engine.inventory().forEach(entry -> all.add(Blob.decode(entry.getValue()))));
    return all;
  }

  void remove(Blob blob) {
    Engine.run(
        () -> {
          await(engine.chunks().removeAllAsync(keys(blob)));
          engine.inventory().remove(blob.key());
        });
  }

  private static Set<AffinityKey<String>> keys(Blob blob) {
    return IntStream.range(0, Blob.chunkCount(blob.length()))
        .mapToObj(number -> key(blob, number))
        .collect(toSet());
  }

  /** The engine puts a small whole number in the partition of that number. */
  private static AffinityKey<String> key(Blob blob, int number) {
    return new AffinityKey<>(blob.key() + "/" + number, blob.home());
  }
}
