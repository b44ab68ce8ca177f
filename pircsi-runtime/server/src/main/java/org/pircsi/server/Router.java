package org.pircsi.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;
import org.pircsi.store.file.DatabaseFile;

/** Checks a request's route, token and method, and hands it on. */
final class Router extends Handler.Abstract {
  private final Settings settings;
  private final Supplier<DatabaseFile> database;
  private final Metrics metrics;
  private final Answers answers;

  Router(Settings settings, Supplier<DatabaseFile> database) {
    MemoryBudget memory = new MemoryBudget(settings.requestMemory());
    ScanLane scans = new ScanLane(settings.maxScans());
    addBean(scans);
    this.settings = settings;
    this.database = database;
    this.metrics = new Metrics(database, memory, scans);
    this.answers = new Answers(settings, database, memory, scans, metrics);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String path = String.valueOf(request.getHttpURI().getPath());
    Route route = Route.of(path);
    Exchange exchange = new Exchange(request, response, callback, route, settings, metrics);
    exchange.run(() -> dispatch(exchange, route, path));
    return true;
  }

  private void dispatch(Exchange exchange, Route route, String path) throws Exception {
    Request request = exchange.request();
    if (route != Route.HEALTH
        && !settings.token().admits(request.getHeaders().get(HttpHeader.AUTHORIZATION))) {
      exchange.headers().put(HttpHeader.WWW_AUTHENTICATE, "Bearer realm=\"pircsi\"");
      throw new Refused(Refusal.UNAUTHORIZED, "the bearer token is missing or wrong");
    }
    if (route != Route.UNKNOWN && !route.methods.contains(request.getMethod())) {
      String allowed = String.join(", ", route.methods);
      exchange.headers().put(HttpHeader.ALLOW, allowed);
      throw new Refused(Refusal.WRONG_METHOD, "this route takes " + allowed);
    }
    switch (route) {
      case ANSWER -> answers.serve(exchange);
      case MANIFEST -> exchange.send(Routes.MEDIA_TYPE, database.get().manifest().encode());
      case RECORDS -> Downloads.records(exchange, database.get(), route.tagIn(path));
      case DIFFERENCE -> Downloads.difference(exchange, database.get(), route.tagIn(path));
      case METRICS -> exchange.send(Metrics.MEDIA_TYPE, metrics.scrape());
      case HEALTH -> {
        String line = "ok version " + database.get().manifest().version() + "\n";
        exchange.send(Exchange.TEXT, line.getBytes(UTF_8));
      }
      case UNKNOWN ->
          throw new Refused(
              Refusal.NO_ROUTE, "this is a pircsi server; its routes start at " + Routes.MANIFEST);
    }
  }
}
