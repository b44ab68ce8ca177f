package org.pircsi.cluster.node;

import static java.util.stream.Collectors.toSet;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Strip;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.PackedRows;
import org.pircsi.cluster.data.Shard;

/**
 * The shards that this node answers for, in plain memory. The engine gives only copies of what it
 * holds, and making one takes many times longer than scanning it.
 */
final class WorkingCopies {
  private static final int SEGMENT_BYTES = 1 << 30;

  private record Key(Blob blob, int segmentLength) {}

  /** Filled by the first thread that needs it. After a failure the next one tries again. */
  private final class Copy {
    private volatile @Nullable List<ByteBuffer> segments;

    synchronized List<ByteBuffer> get(Key key) {
      List<ByteBuffer> known = segments;
      if (known == null) {
        known = blobs.read(key.blob, key.segmentLength);
        segments = known;
      }
      return known;
    }
  }

  private final Blobs blobs;
  private final Map<Key, Copy> copies = new ConcurrentHashMap<>();

  WorkingCopies(Blobs blobs) {
    this.blobs = blobs;
  }

  Rows rows(Strip strip, Blob rows) {
    return PackedRows.view(strip, segments(rowsKey(rows)));
  }

  ByteBuffer state(Blob state) {
    return state.length() == 0
        ? ByteBuffer.allocate(0).asReadOnlyBuffer()
        : segments(stateKey(state)).get(0).duplicate();
  }

  void fill(Shard shard) {
    segments(rowsKey(shard.rows()));
    segments(stateKey(shard.state()));
  }

  /** Keeps a state that was just prepared here. */
  void adopt(Blob name, ByteBuffer state) {
    Copy copy = new Copy();
    copy.segments = List.of(state.asReadOnlyBuffer());
    copies.putIfAbsent(stateKey(name), copy);
  }

  /** Forgets copies. Their memory is freed once no answer under way reads them. */
  void drop(Predicate<Blob> unwanted) {
    Set<Key> keys =
        copies.keySet().stream()
            .filter(key -> key.blob.length() > 0 && unwanted.test(key.blob))
            .collect(toSet());
    if (copies.keySet().removeAll(keys)) {
      // Memory outside the heap is given back only by a collection, which might never come.
      System.gc();
    }
  }

  private static Key rowsKey(Blob rows) {
    return new Key(rows, SEGMENT_BYTES);
  }

  private static Key stateKey(Blob state) {
    return new Key(state, Integer.MAX_VALUE);
  }

  private List<ByteBuffer> segments(Key key) {
    return copies.computeIfAbsent(key, any -> new Copy()).get(key);
  }
}
