package org.pircsi.format.wire;

import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;

/**
 * The bytes of one query. They keep the order of combinations and of terms, and are a function of
 * the query alone, so they show the server exactly what the auditor examines.
 */
public final class QueryCodec {
  private static final int MAX_SHAPE_BITS = 1 + IndexCoding.TAG_BITS + 2 * Integer.SIZE;

  private QueryCodec() {}

  public static byte[] encode(Query query) {
    byte[] header =
        new ByteWriter(20)
            .varint(query.field().order())
            .varint(query.messageCount())
            .varint(query.size())
            .varint(query.termCount())
            .toByteArray();
    IndexCoding[] codings = codingsOf(query);
    long capacity = header.length + mostBits(query, codings) / 8 + 1;
    if (capacity > Limits.MAX_REQUEST_LENGTH) {
      throw PircsiException.invalid(
          "a query of %d terms does not fit in a request of 2 GiB; split the database",
          query.termCount());
    }
    BitWriter out = new BitWriter(header, (int) capacity);
    for (int combination = 0; combination < codings.length; combination++) {
      if (repeatsShape(query, codings, combination)) {
        out.write(0, 1);
      } else {
        writeShape(out, codings[combination], sizeOf(query, combination));
      }
      writeTerms(out, query, combination, codings[combination]);
    }
    return out.toByteArray();
  }

  /** Reads untrusted bytes, in memory proportional to their length. */
  public static Query decode(byte[] encoded) {
    QueryReader reader = new QueryReader(encoded, 0, encoded.length);
    return reader.next(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private static IndexCoding[] codingsOf(Query query) {
    IndexCoding[] codings = new IndexCoding[query.size()];
    for (int combination = 0; combination < codings.length; combination++) {
      int start = query.start(combination);
      int runStart = start == 0 ? 0 : (query.index(start - 1) + 1) % query.messageCount();
      codings[combination] = IndexCoding.of(query, combination, runStart);
    }
    return codings;
  }

  private static long mostBits(Query query, IndexCoding[] codings) {
    long bits = 0;
    for (int combination = 0; combination < codings.length; combination++) {
      IndexCoding coding = codings[combination];
      long size = sizeOf(query, combination);
      int indexBits = coding.indexBits(query.messageCount(), (int) size);
      bits += repeatsShape(query, codings, combination) ? 1 : MAX_SHAPE_BITS;
      bits += size * (indexBits + coding.coefficientBits(query.field().order()));
      if (coding == IndexCoding.GAPS) {
        bits += size + (query.messageCount() >>> indexBits);
      }
    }
    return bits;
  }

  private static boolean repeatsShape(Query query, IndexCoding[] codings, int combination) {
    return combination > 0
        && codings[combination] == codings[combination - 1]
        && sizeOf(query, combination) == sizeOf(query, combination - 1);
  }

  private static int sizeOf(Query query, int combination) {
    return query.end(combination) - query.start(combination);
  }

  private static void writeShape(BitWriter out, IndexCoding coding, int size) {
    out.write(1, 1);
    out.write(coding.tag, IndexCoding.TAG_BITS);
    int width = IndexCoding.bitLength(size + 1L) - 1;
    out.writeAfterUnary(width, size + 1L - (1L << width), width);
  }

  private static void writeTerms(BitWriter out, Query query, int combination, IndexCoding coding) {
    int start = query.start(combination);
    int end = query.end(combination);
    int indexBits = coding.indexBits(query.messageCount(), end - start);
    int width = indexBits + coding.coefficientBits(query.field().order());
    int mask = (int) ((1L << indexBits) - 1);
    if (coding == IndexCoding.GAPS) {
      int previous = -1;
      for (int term = start; term < end; term++) {
        int gap = query.index(term) - previous - 1;
        previous = query.index(term);
        long coefficient = query.coefficient(term) - 1L;
        out.writeAfterUnary(gap >>> indexBits, (gap & mask) | (coefficient << indexBits), width);
      }
    } else {
      for (int term = start; term < end; term++) {
        long coefficient = query.coefficient(term) - 1L;
        out.write((query.index(term) & mask) | (coefficient << indexBits), width);
      }
    }
  }
}
