package org.pircsi.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.pircsi.format.wire.Refusal;
import org.pircsi.server.backend.Backend;

/** Checks a request's token and method, and hands it to its route. */
record Router(
    Token token,
    Cors cors,
    Backend backend,
    Metrics metrics,
    Downloads downloads,
    CombinationRoute combinations,
    SchemeRoute schemes,
    HintRoute hints,
    Page page) {

  Route routeOf(String path) {
    return page.has(path) ? Route.PAGE : Route.of(path);
  }

  void dispatch(Exchange exchange, Route route, String path) throws Exception {
    if (cors.answerIfPreflight(exchange)) {
      return;
    }
    admit(exchange, route);
    switch (route) {
      case ANSWER -> combinations.serve(exchange);
      case SCHEME_ANSWER -> schemes.serve(exchange, route.nameIn(path));
      case HINTS -> hints.serve(exchange);
      case MANIFEST -> downloads.manifest(exchange);
      case SCHEME_MANIFEST -> downloads.schemeManifest(exchange, route.nameIn(path));
      case RECORDS -> downloads.records(exchange, route.tagIn(path));
      case DIFFERENCE -> downloads.difference(exchange, route.tagIn(path));
      case ATTACHMENT -> downloads.attachment(exchange, route.tagIn(path), route.nameIn(path));
      case METRICS -> exchange.send(Metrics.MEDIA_TYPE, metrics.scrape());
      case HEALTH -> {
        String line = "ok version " + backend.current().manifest().version() + "\n";
        backend.requireHealthy();
        exchange.send(Exchange.TEXT, line.getBytes(UTF_8));
      }
      case PAGE -> page.serve(exchange, path);
      case UNKNOWN -> throw Route.unknown();
    }
  }

  /** A browser cannot send a token for a page, and the page holds nothing of the database. */
  private void admit(Exchange exchange, Route route) throws Refused {
    Request request = exchange.request();
    if (route != Route.HEALTH
        && route != Route.PAGE
        && !token.admits(request.getHeaders().get(HttpHeader.AUTHORIZATION))) {
      exchange.headers().put(HttpHeader.WWW_AUTHENTICATE, "Bearer realm=\"pircsi\"");
      throw new Refused(Refusal.UNAUTHORIZED, "the bearer token is missing or wrong");
    }
    if (route != Route.UNKNOWN && !route.methods.contains(request.getMethod())) {
      String allowed = String.join(", ", route.methods);
      exchange.headers().put(HttpHeader.ALLOW, allowed);
      throw new Refused(Refusal.WRONG_METHOD, "this route takes " + allowed);
    }
  }
}
