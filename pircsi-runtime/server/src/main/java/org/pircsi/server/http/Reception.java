package org.pircsi.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Where Jetty hands over a request. It sets the headers that every reply has. */
final class Reception extends Handler.Abstract {
  private final HttpOptions options;
  private final Router router;
  private final Crowd crowd;

  Reception(HttpOptions options, Router router, Crowd crowd) {
    this.options = options;
    this.router = router;
    this.crowd = crowd;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    setCommonHeaders(request, response);
    String path = String.valueOf(request.getHttpURI().getPath());
    Route route = router.routeOf(path);
    Exchange exchange =
        new Exchange(request, response, callback, route, options, router.metrics(), crowd);
    exchange.run(() -> router.dispatch(exchange, route, path));
    return true;
  }

  /** Answers what Jetty itself turns down, such as malformed HTTP, without echoing any of it. */
  boolean handleError(Request request, Response response, Callback callback) {
    if (request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable failure) {
      Faults.escalateIfFatal(failure);
    }
    setCommonHeaders(request, response);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Exchange.TEXT);
    if (response.getStatus() == HttpStatus.SERVICE_UNAVAILABLE_503) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, 1);
    }
    response.write(
        true, UTF_8.encode(HttpStatus.getMessage(response.getStatus()) + "\n"), callback);
    return true;
  }

  private void setCommonHeaders(Request request, Response response) {
    HttpFields.Mutable headers = response.getHeaders();
    headers.put(HttpHeader.CACHE_CONTROL, "no-store");
    // Records are anybody's bytes, and share an origin with the page.
    headers.put("X-Content-Type-Options", "nosniff");
    router.cors().mark(request, headers);
  }
}
