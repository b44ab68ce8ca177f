package org.pircsi.server.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeResponder;

/**
 * A scheme's reply, which waits for its pass without a thread. Clients and proxies take a long
 * silence for a dead server, so at each heartbeat it sends one of the bytes that need no answer.
 * That commits the reply, so the first heartbeat refuses a request whose pass is not yet in sight.
 */
final class AwaitedReply implements Pieces, Executor {
  private final Passes.Ticket ticket;
  private final Duration heartbeat;
  private final Executor threads;
  private final SchemeResponder reply;
  private final Pieces rest;
  private long beats;

  private AwaitedReply(
      Passes.Ticket ticket,
      Duration heartbeat,
      Executor threads,
      SchemeResponder reply,
      long size) {
    this.ticket = ticket;
    this.heartbeat = heartbeat;
    this.threads = threads;
    this.reply = reply;
    this.rest = Pieces.computed(reply, size);
  }

  static void send(
      Exchange exchange,
      byte[] request,
      List<ByteBuffer> preamble,
      Passes.Ticket ticket,
      long length,
      Duration heartbeat) {
    SchemeResponder reply = new SchemeResponder(request, preamble, ticket.answers::join);
    Executor threads = exchange.request().getComponents().getExecutor();
    AwaitedReply awaited = new AwaitedReply(ticket, heartbeat, threads, reply, length);
    Pump.send(exchange, Routes.MEDIA_TYPE, awaited, length, awaited);
  }

  /** Makes the next piece when the pass has ended, or else at the next heartbeat. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Making a piece reports its own faults.
  public void execute(Runnable makePiece) {
    if (ticket.answers.isDone()) {
      makePiece.run();
      return;
    }
    ticket
        .answers
        .handle((answers, failure) -> true)
        .completeOnTimeout(false, heartbeat.toNanos(), TimeUnit.NANOSECONDS)
        .thenRunAsync(makePiece, threads);
  }

  @Override
  public ByteBuffer next(long left) throws IOException, Refused {
    if (ticket.answers.isDone()) {
      throwIfFailed();
      return rest.next(left);
    }
    if (beats == 0) {
      ticket.requireNear();
    }
    return ByteBuffer.wrap(reply.readNBytes(beats++ < reply.earlyLength() ? 1 : 0));
  }

  private void throwIfFailed() {
    try {
      ticket.answers.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
