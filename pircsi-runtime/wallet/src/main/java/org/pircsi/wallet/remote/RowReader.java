package org.pircsi.wallet.remote;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.wire.Reply;
import org.pircsi.wallet.lookup.BatchDecoder;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.verify.Tags;

/** Takes the rows of one reply: it checks all of them, and keeps those that decoding needs. */
final class RowReader implements Reply.RowSink {
  private final List<Piece> pieces;
  private final List<Spend> batch;
  private final int recordLength;
  private final @Nullable Tags tags;
  private final byte[][] kept;

  private int current = -1;
  private long firstRow;
  private long endRow;
  private long[] expected = new long[0];

  /** Gathered to the end: a server that saw where reading stopped could test many guesses. */
  private long mismatch;

  RowReader(List<Piece> pieces, List<Spend> batch, int recordLength, @Nullable Tags tags) {
    this.pieces = pieces;
    this.batch = batch;
    this.recordLength = recordLength;
    this.tags = tags;
    this.kept = new byte[pieces.size()][recordLength];
  }

  long rowCount() {
    long rows = 0;
    for (Piece piece : pieces) {
      rows += piece.rowCount();
    }
    return rows;
  }

  @Override
  public void accept(long row, byte[] buffer, int offset) {
    while (row >= endRow) {
      Piece next = pieces.get(++current);
      firstRow = endRow;
      endRow += next.rowCount();
      if (tags != null) {
        expected = tags.expected(next.query());
      }
    }
    Piece piece = pieces.get(current);
    int within = (int) (row - firstRow);
    if (tags != null) {
      mismatch |= expected[within] ^ tags.ofRow(buffer, offset, recordLength);
    }
    if (piece.firstRow() + within == batch.get(piece.spend()).decoding().row()) {
      System.arraycopy(buffer, offset, kept[current], 0, recordLength);
    }
  }

  boolean isSpoilt() {
    return mismatch != 0;
  }

  void addTo(BatchDecoder decoder) {
    for (int i = 0; i < kept.length; i++) {
      decoder.add(pieces.get(i).spend(), kept[i]);
    }
  }
}
