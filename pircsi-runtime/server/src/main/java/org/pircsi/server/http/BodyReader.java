package org.pircsi.server.http;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.Refusal;

/** Reads a request's body as it arrives. No thread waits for a slow client. */
final class BodyReader implements Runnable {
  /** Takes the pieces of a body. */
  interface Sink {
    void accept(ByteBuffer piece) throws Refused;
  }

  private final Request request;
  private final HttpOptions options;
  private final Sink sink;
  private final Runnable onEnd;
  private final Consumer<Throwable> onFailure;
  private final long start = System.nanoTime();
  private long received;

  BodyReader(
      Request request,
      HttpOptions options,
      Sink sink,
      Runnable onEnd,
      Consumer<Throwable> onFailure) {
    this.request = request;
    this.options = options;
    this.sink = sink;
    this.onEnd = onEnd;
    this.onFailure = onFailure;
  }

  /** Reads what is left and keeps none of it. */
  static void discard(Request request, HttpOptions options, Runnable then) {
    new BodyReader(request, options, piece -> {}, then, failure -> then.run()).run();
  }

  @Override
  public void run() {
    boolean complete;
    try {
      complete = readAvailable();
    } catch (Throwable failure) {
      onFailure.accept(failure);
      return;
    }
    if (complete) {
      onEnd.run();
    } else {
      request.demand(this);
    }
  }

  private boolean readAvailable() throws Refused {
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      if (Content.Chunk.isFailure(chunk)) {
        throw chunk.getFailure() instanceof TimeoutException
            ? tooSlow()
            : new Refused(Refusal.DAMAGED, "the request is cut short");
      }
      boolean last = chunk.isLast();
      try {
        received += chunk.remaining();
        sink.accept(chunk.getByteBuffer());
      } finally {
        chunk.release();
      }
      if (last) {
        return true;
      }
      if (received > Limits.MAX_REQUEST_LENGTH) {
        throw new Refused(Refusal.TOO_LARGE, "no request is longer than 2 GiB");
      }
    }
    if (options.isTooSlow(received, System.nanoTime() - start)) {
      throw tooSlow();
    }
    return false;
  }

  private static Refused tooSlow() {
    return new Refused(Refusal.TOO_SLOW, "the request came too slowly");
  }
}
