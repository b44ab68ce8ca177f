package org.pircsi.testkit;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pircsi.api.algebra.Query;

/** All that a server sees of one client. */
final class Transcript {
  /** Combinations past these are looked at only together. */
  private static final int COMBINATIONS_APART = 4;

  private final List<Supplier<String>> calls = new ArrayList<>();
  private final List<long[]> downloaded = new ArrayList<>();
  private final List<byte[]> asked = new ArrayList<>();
  private final List<Query> combined = new ArrayList<>();

  InputStream download(InputStream records) {
    long[] read = {0};
    downloaded.add(read);
    calls.add(() -> "download of " + read[0] + " B");
    return new FilterInputStream(records) {
      @Override
      public int read() throws IOException {
        int next = in.read();
        read[0] += next < 0 ? 0 : 1;
        return next;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        read[0] += Math.max(0, count);
        return count;
      }

      @Override
      public long skip(long count) throws IOException {
        long skipped = in.skip(count);
        read[0] += skipped;
        return skipped;
      }
    };
  }

  void asked(List<byte[]> queries) {
    String call = "ask of " + queries.size();
    calls.add(() -> call);
    queries.forEach(query -> asked.add(query.clone()));
  }

  void combined(List<Query> queries) {
    String call = "combine of " + queries.size();
    calls.add(() -> call);
    combined.addAll(queries);
  }

  /** Each call, with its number of queries or of bytes read. */
  List<String> calls() {
    return calls.stream().map(Supplier::get).toList();
  }

  /** The calls, and the size of each linear query. A service's queries all have one size. */
  List<String> sizes() {
    List<String> sizes = new ArrayList<>(calls());
    combined.forEach(query -> sizes.add(query.toString()));
    return sizes;
  }

  /** Questions that a server can ask of this transcript, in named groups, with a yes or no each. */
  Map<String, BitSet> traits() {
    Map<String, BitSet> traits = new LinkedHashMap<>();
    traits.put("the calls being " + calls(), BitSet.valueOf(new long[] {1}));
    for (int i = 0; i < downloaded.size(); i++) {
      traits.put("the length of download " + i, BitSet.valueOf(downloaded.get(i)));
    }
    for (int i = 0; i < asked.size(); i++) {
      BitSet bits = BitSet.valueOf(asked.get(i));
      traits.put("query " + i, bits);
      if (i > 0) {
        traits.put("the change in query " + i, difference(bits, BitSet.valueOf(asked.get(i - 1))));
      }
    }
    for (int i = 0; i < combined.size(); i++) {
      addTraits("linear query " + i, combined.get(i), traits);
      if (i > 0) {
        traits.put(
            "the change in the indices of linear query " + i,
            difference(indices(combined.get(i)), indices(combined.get(i - 1))));
      }
    }
    return traits;
  }

  private static void addTraits(String name, Query query, Map<String, BitSet> traits) {
    traits.put("the indices of " + name, indices(query));
    traits.put("the size of " + name, BitSet.valueOf(new long[] {query.size(), query.termCount()}));
    BitSet atLeast = new BitSet();
    atLeast.set(0, query.termCount());
    traits.put("the number of terms in " + name, atLeast);
    for (int c = 0; c < Math.min(COMBINATIONS_APART, query.size()); c++) {
      long[] terms = new long[query.end(c) - query.start(c)];
      for (int t = 0; t < terms.length; t++) {
        int term = query.start(c) + t;
        terms[t] = (long) query.coefficient(term) << Integer.SIZE | query.index(term);
      }
      traits.put("the terms of combination " + c + " of " + name, BitSet.valueOf(terms));
      traits.put(
          "the indices of combination " + c + " of " + name,
          indices(query, query.start(c), query.end(c)));
    }
  }

  private static BitSet indices(Query query) {
    return indices(query, 0, query.termCount());
  }

  private static BitSet indices(Query query, int fromTerm, int toTerm) {
    BitSet indices = new BitSet();
    for (int term = fromTerm; term < toTerm; term++) {
      indices.set(query.index(term));
    }
    return indices;
  }

  private static BitSet difference(BitSet one, BitSet other) {
    BitSet difference = (BitSet) one.clone();
    difference.xor(other);
    return difference;
  }
}
