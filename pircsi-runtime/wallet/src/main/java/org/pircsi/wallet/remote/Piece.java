package org.pircsi.wallet.remote;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.wire.QueryCodec;

/**
 * A saved query, or part of one that is too large for a request. How it is cut depends on the query
 * alone, so the pieces show the server nothing that the whole would not.
 *
 * @param spend the position in its batch of the spend that the query belongs to
 * @param firstRow the row of the whole query that this piece's first row is, or adds to
 * @param last whether it ends the query
 * @param known the query before encoding, if that is at hand
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Piece(
    int spend, int firstRow, int rowCount, boolean last, byte[] encoded, @Nullable Query known) {
  Query query() {
    return known == null ? QueryCodec.decode(encoded) : known;
  }

  /** Two halves, by rows or else by the terms of the one row; or this alone, if it is one term. */
  List<Piece> cut() {
    Query whole = query();
    int terms = whole.termCount();
    if (rowCount > 1) {
      int half = rowCount / 2;
      return List.of(
          part(whole, 0, half, 0, terms, false), part(whole, half, rowCount, 0, terms, last));
    }
    return terms < 2
        ? List.of(this)
        : List.of(
            part(whole, 0, 1, 0, terms / 2, false), part(whole, 0, 1, terms / 2, terms, last));
  }

  private Piece part(Query whole, int fromRow, int toRow, int fromTerm, int toTerm, boolean ends) {
    Query.Builder part = Query.builder(whole.field(), whole.messageCount());
    for (int row = fromRow; row < toRow; row++) {
      int end = Math.min(toTerm, whole.end(row));
      for (int term = Math.max(fromTerm, whole.start(row)); term < end; term++) {
        part.add(whole.index(term), whole.coefficient(term));
      }
      part.endCombination();
    }
    Query query = part.build();
    return new Piece(
        spend, firstRow + fromRow, toRow - fromRow, ends, QueryCodec.encode(query), query);
  }
}
