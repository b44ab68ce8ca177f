package org.pircsi.server.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/**
 * Sends a body of known length, making each piece only when the client has taken the last. No
 * thread waits for a slow client, and a fault in the first piece can still be told as a refusal.
 */
final class Pump extends IteratingCallback {
  private final Exchange exchange;
  private final Pieces pieces;
  private final long length;
  private final Executor maker;
  private long sent;
  private long nanosWriting;

  private Pump(Exchange exchange, Pieces pieces, long length, Executor maker) {
    this.exchange = exchange;
    this.pieces = pieces;
    this.length = length;
    this.maker = maker;
  }

  /** Sends the pieces, which are made on the given threads, and ends the exchange. */
  static void send(
      Exchange exchange, String mediaType, Pieces pieces, long length, Executor maker) {
    exchange.headers().put(HttpHeader.CONTENT_TYPE, mediaType);
    exchange.headers().put(HttpHeader.CONTENT_LENGTH, length);
    if (exchange.request().getMethod().equals("HEAD")) {
      exchange.sendHead();
    } else {
      new Pump(exchange, pieces, length, maker).iterate();
    }
  }

  @Override
  protected Action process() {
    if (sent == length) {
      return Action.SUCCEEDED;
    }
    maker.execute(this::sendPiece);
    return Action.SCHEDULED;
  }

  private void sendPiece() {
    ByteBuffer piece;
    try {
      piece = pieces.next(length - sent);
    } catch (Throwable failure) {
      exchange.fail(failure);
      failed(failure);
      return;
    }
    sent += piece.remaining();
    long start = System.nanoTime();
    exchange.write(sent == length, piece, Callback.from(() -> written(start), this::failed));
  }

  private void written(long start) {
    nanosWriting += System.nanoTime() - start;
    if (sent < length && exchange.isTooSlow(sent, nanosWriting)) {
      failed(new IOException("the client reads too slowly"));
    } else {
      succeeded();
    }
  }

  @Override
  protected void onCompleteSuccess() {
    exchange.succeed();
  }

  @Override
  protected void onCompleteFailure(Throwable cause) {
    exchange.abandon();
  }
}
