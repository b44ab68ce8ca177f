package org.pircsi.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;

/**
 * One request and its reply. However it ends, it ends once: what it held is given back, and it is
 * counted. One thread works on it at a time.
 */
final class Exchange {
  static final String TEXT = "text/plain; charset=utf-8";

  /** A part of the work. What it throws becomes the reply. */
  interface Step {
    void run() throws Exception;
  }

  private final Request request;
  private final Response response;
  private final Callback completion;
  private final Route route;
  private final HttpOptions options;
  private final Metrics metrics;
  private final Crowd crowd;
  private final long start = System.nanoTime();
  private final List<Runnable> releases = new ArrayList<>();
  private final AtomicBoolean ended = new AtomicBoolean();
  private long bytesSent;

  Exchange(
      Request request,
      Response response,
      Callback completion,
      Route route,
      HttpOptions options,
      Metrics metrics,
      Crowd crowd) {
    this.request = request;
    this.response = response;
    this.completion = completion;
    this.route = route;
    this.options = options;
    this.metrics = metrics;
    this.crowd = crowd;
    crowd.workFor(request);
    // Silence while we compute is ours. A read or a write that waits still times out.
    request.addIdleTimeoutListener(timeout -> false);
  }

  Request request() {
    return request;
  }

  HttpFields.Mutable headers() {
    return response.getHeaders();
  }

  void status(int status) {
    response.setStatus(status);
  }

  /** Gives something back when the reply has been written, or has failed. */
  void whenDone(Runnable release) {
    releases.add(release);
  }

  boolean isTooSlow(long bytes, long nanos) {
    return options.isTooSlow(bytes, nanos);
  }

  void run(Step step) {
    try {
      step.run();
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  /** Gives the body to a sink as it arrives, and then goes on. */
  void readBody(BodyReader.Sink sink, Step then) {
    Runnable onEnd =
        () -> {
          crowd.workFor(request);
          run(then);
        };
    crowd.awaitClient(request);
    new BodyReader(request, options, sink, onEnd, this::fail).run();
  }

  void write(boolean last, ByteBuffer bytes, Callback written) {
    bytesSent += bytes.remaining();
    response.write(last, bytes, written);
  }

  /** Sends a whole body and ends. */
  void send(String mediaType, byte[] body) {
    headers().put(HttpHeader.CONTENT_TYPE, mediaType);
    finishWith(ByteBuffer.wrap(body));
  }

  /** Sends the status and headers alone, and ends. */
  void sendHead() {
    finishWith(ByteBuffer.allocate(0));
  }

  private void finishWith(ByteBuffer body) {
    write(true, body, Callback.from(this::succeed, gone -> abandon()));
  }

  void succeed() {
    if (end("ok")) {
      completion.succeeded();
    }
  }

  /** Drops the connection of a client that has gone, or of a reply that cannot be finished. */
  void abandon() {
    if (end("abandoned")) {
      // Jetty logs other exceptions, and their messages could quote a query.
      completion.failed(new EofException());
    }
  }

  void fail(Throwable failure) {
    if (failure instanceof Refused refused) {
      refuse(refused.refusal, refused);
    } else if (failure instanceof StaleException stale) {
      headers().put(Routes.VERSION_HEADER, stale.currentVersion());
      refuse(Refusal.STALE, stale);
    } else if (failure instanceof PircsiException named
        && Refused.refusalFor(named) != Refusal.FAILED) {
      refuse(Refused.refusalFor(named), named);
    } else {
      Faults.report("a request for " + route.label, failure, options.notices());
      refuse(Refusal.FAILED, new Refused(Refusal.FAILED, "the server failed; see its log"));
    }
  }

  private void refuse(Refusal refusal, Exception reason) {
    if (response.isCommitted()) {
      abandon();
      return;
    }
    if (!end(refusal.code())) {
      return;
    }
    ByteBuffer text = UTF_8.encode(reason.getMessage() + "\n");
    status(refusal.status());
    headers().remove(HttpHeader.ETAG);
    if (refusal != Refusal.BAD_RANGE) {
      headers().remove(HttpHeader.CONTENT_RANGE);
    }
    headers().put(HttpHeader.CACHE_CONTROL, "no-store");
    headers().put(HttpHeader.CONTENT_TYPE, TEXT);
    headers().put(HttpHeader.CONTENT_LENGTH, text.remaining());
    headers().put(Routes.ERROR_HEADER, refusal.code());
    if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE_503) {
      headers().put(HttpHeader.RETRY_AFTER, 1);
    }
    if (refusal == Refusal.TOO_SLOW
        || request.getHeaders().contains(HttpHeader.EXPECT, HttpHeaderValue.CONTINUE.asString())) {
      headers().put(HttpHeader.CONNECTION, HttpHeaderValue.CLOSE);
      response.write(true, text, completion);
    } else {
      // A client that is still sending would lose the refusal to a reset if we closed now.
      Runnable discardRest = () -> BodyReader.discard(request, options, completion::succeeded);
      response.write(true, text, Callback.from(discardRest, completion::failed));
    }
  }

  private boolean end(String outcome) {
    if (ended.getAndSet(true)) {
      return false;
    }
    releases.forEach(Runnable::run);
    releases.clear();
    crowd.awaitClient(request);
    metrics.countRequest(route, outcome, bytesSent, System.nanoTime() - start);
    return true;
  }
}
