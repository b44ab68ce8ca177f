package org.pircsi.wallet.remote;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.wallet.lookup.BatchDecoder;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.WalletState;

/** Sends saved queries, in as many requests as their way to the server allows. */
public final class Exchange {
  /** A limit below this is no limit on size, so the refusal is passed on. */
  private static final int SMALLEST_REQUEST = 128;

  private final Link server;
  private final WalletListener listener;

  /** The most bytes of queries in a request: half of what was last refused as too large. */
  private long room = Long.MAX_VALUE;

  public Exchange(Link server, WalletListener listener) {
    this.server = server;
    this.listener = listener;
  }

  /**
   * The record of each pending spend. It changes no hint.
   *
   * @param queries their queries before encoding, or none if those are no longer at hand
   * @throws PircsiException WRONG_ANSWER if the wallet has tags and any row lacks its own
   */
  public List<byte[]> ask(WalletState state, List<Query> queries) throws StaleException {
    List<Spend> batch = state.pending();
    Deque<Piece> waiting = new ArrayDeque<>();
    for (int i = 0; i < batch.size(); i++) {
      Spend spend = batch.get(i);
      Query known = queries.isEmpty() ? null : queries.get(i);
      waiting.add(new Piece(i, 0, spend.decoding().rowCount(), true, spend.query(), known));
    }
    BatchDecoder decoder = new BatchDecoder(batch, state.manifest().recordLength());
    while (!waiting.isEmpty()) {
      List<Piece> pieces = takeFitting(waiting);
      try {
        send(state, pieces).addTo(decoder);
      } catch (PircsiException refusal) {
        shrinkOrThrow(refusal, pieces);
        putBack(pieces, waiting);
      }
    }
    return decoder.decode();
  }

  private List<Piece> takeFitting(Deque<Piece> waiting) {
    for (int parts = 2; parts > 1 && waiting.getFirst().encoded().length > room; ) {
      List<Piece> halves = waiting.removeFirst().cut();
      putBack(halves, waiting);
      parts = halves.size();
    }
    List<Piece> taken = new ArrayList<>();
    long left = room;
    do {
      left -= waiting.getFirst().encoded().length;
      taken.add(waiting.removeFirst());
    } while (!waiting.isEmpty() && waiting.getFirst().encoded().length <= left);
    return taken;
  }

  private static void putBack(List<Piece> pieces, Deque<Piece> waiting) {
    for (int i = pieces.size() - 1; i >= 0; i--) {
      waiting.addFirst(pieces.get(i));
    }
  }

  private void shrinkOrThrow(PircsiException refusal, List<Piece> refused) {
    if (!TooLarge.caused(refusal)) {
      throw refusal;
    }
    long length = 0;
    for (Piece piece : refused) {
      length += piece.encoded().length;
    }
    if (length <= SMALLEST_REQUEST) {
      room = Long.MAX_VALUE;
      throw refusal;
    }
    room = length / 2;
  }

  /** Sends the same bytes on every try, until an intact reply comes. */
  private RowReader send(WalletState state, List<Piece> pieces) throws StaleException {
    List<Spend> batch = state.pending();
    List<byte[]> queries = new ArrayList<>();
    List<String> protocols = new ArrayList<>();
    for (Piece piece : pieces) {
      queries.add(piece.encoded());
      if (piece.last()) {
        protocols.add(batch.get(piece.spend()).protocol());
      }
    }
    byte[] request = Request.frame(state.manifest(), queries);
    int recordLength = state.manifest().recordLength();
    RowReader rows =
        Retries.run(
            server.endpoint(),
            () -> {
              RowReader reader = new RowReader(pieces, batch, recordLength, state.tags());
              try (InputStream in = server.origin().answer(request)) {
                Reply.read(in, request, reader.rowCount(), recordLength, reader);
              }
              return reader;
            });
    if (rows.isSpoilt()) {
      throw new PircsiException(
          Reason.WRONG_ANSWER,
          server.endpoint()
              + " sent an answer that does not match the records as they were synced; none of it"
              + " was used, and the wallet will work with an honest server");
    }
    listener.answered(protocols, request.length, Reply.length(rows.rowCount(), recordLength));
    return rows;
  }
}
