package org.pircsi.server.trial;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.wire.QueryCodec;

/**
 * The queries that a server has seen, and what it can tell from them alone.
 *
 * <p>Every sparse query has a combination that differs from its hint's support in one index. So a
 * hint that is spent twice shows as two combinations with nearly all indices in common, where two
 * independent ones share a quarter of an index on average.
 */
final class Transcript {
  /** Independent combinations share this many indices with a probability below 1e-20. */
  private static final int TELLING_OVERLAP = 16;

  private final Map<ByteBuffer, byte[]> distinct = new LinkedHashMap<>();
  private int repeats;

  /** Takes the queries out of a request, as docs/wire.md lays it out. */
  synchronized void add(byte[] request) {
    ByteBuffer in = ByteBuffer.wrap(request);
    try {
      in.get(new byte[4 + 1 + 16]); // Magic, format and database.
      varint(in); // Version.
      in.getLong(); // Digest.
      for (int left = varint(in); left > 0; left--) {
        byte[] query = new byte[varint(in)];
        in.get(query);
        repeats += distinct.putIfAbsent(ByteBuffer.wrap(query), query) == null ? 0 : 1;
      }
    } catch (BufferUnderflowException ignored) {
      // The sender was killed in mid-request. The queries that arrived whole have been seen.
    }
  }

  synchronized int distinctQueries() {
    return distinct.size();
  }

  /** How often a query came again byte for byte, which tells the server nothing new. */
  synchronized int repeats() {
    return repeats;
  }

  /** The pairs of combinations, from different queries, that overlap too much for chance. */
  synchronized int reuses() {
    List<Query> queries = distinct.values().stream().map(QueryCodec::decode).toList();
    int recordCount = queries.stream().mapToInt(Query::messageCount).max().orElse(0);
    int[][] holders = new int[recordCount][0];
    int[] overlaps = new int[queries.stream().mapToInt(Query::size).sum()];
    int reuses = 0;
    int first = 0;
    for (Query query : queries) {
      for (int row = 0; row < query.size(); row++) {
        Arrays.fill(overlaps, 0, first, 0);
        for (int term = query.start(row); term < query.end(row); term++) {
          int[] earlier = holders[query.index(term)];
          for (int holder : earlier) {
            reuses += holder < first && ++overlaps[holder] == TELLING_OVERLAP ? 1 : 0;
          }
          holders[query.index(term)] = Arrays.copyOf(earlier, earlier.length + 1);
          holders[query.index(term)][earlier.length] = first + row;
        }
      }
      first += query.size();
    }
    return reuses;
  }

  private static int varint(ByteBuffer in) {
    byte low = in.get();
    return low >= 0 ? low : (low & 0x7F) | (varint(in) << 7);
  }
}
