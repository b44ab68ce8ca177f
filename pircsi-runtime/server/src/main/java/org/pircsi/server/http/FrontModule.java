package org.pircsi.server.http;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.util.function.Function;
import org.pircsi.server.backend.Backend;

/**
 * Wires the front to whatever {@link Backend} is bound, up to a {@link Listener} that is listening.
 * It uses plain providers: for {@code @Inject} and {@code @Provides}, Guice generates classes
 * through Unsafe, and newer JDKs would print a warning in every embedder's process.
 */
public final class FrontModule extends AbstractModule {
  private final HttpOptions options;

  public FrontModule(HttpOptions options) {
    this.options = options;
  }

  @Override
  protected void configure() {
    binder().requireExplicitBindings();
    requireBinding(Backend.class);
    bindLimits();
    bindRoutes();
    one(
        Reception.class,
        get -> new Reception(options, get.the(Router.class), get.the(Crowd.class)));
    one(
        Listener.class,
        get -> {
          Reception reception = get.the(Reception.class);
          reception.addBean(get.the(ScanLane.class));
          reception.addBean(get.the(Passes.class));
          return Listener.start(options, reception, reception::handleError, get.the(Crowd.class));
        });
  }

  private void bindLimits() {
    one(Crowd.class, get -> new Crowd(options));
    one(MemoryBudget.class, get -> new MemoryBudget(options.requestMemory(), options.notices()));
    one(Uploads.class, get -> new Uploads(get.the(MemoryBudget.class)));
    one(ScanLane.class, get -> new ScanLane(options.maxScans()));
    one(
        Metrics.class,
        get ->
            new Metrics(
                get.the(Backend.class),
                get.the(MemoryBudget.class),
                get.the(ScanLane.class),
                get.the(Crowd.class)));
    one(
        Passes.class,
        get -> {
          Metrics metrics = get.the(Metrics.class);
          Passes passes = new Passes(options.maxScans(), metrics::countPass);
          metrics.watch(passes);
          return passes;
        });
  }

  private void bindRoutes() {
    one(Downloads.class, get -> new Downloads(get.the(Backend.class), get.the(MemoryBudget.class)));
    one(
        CombinationRoute.class,
        get ->
            new CombinationRoute(
                get.the(Backend.class),
                get.the(Uploads.class),
                get.the(ScanLane.class),
                get.the(Metrics.class)));
    one(
        SchemeRoute.class,
        get ->
            new SchemeRoute(
                options, get.the(Backend.class), get.the(Uploads.class), get.the(Passes.class)));
    one(
        HintRoute.class,
        get ->
            new HintRoute(
                options.helper(),
                get.the(Backend.class),
                get.the(Uploads.class),
                get.the(ScanLane.class)));
    one(
        Router.class,
        get ->
            new Router(
                options.token(),
                new Cors(options.origins()),
                get.the(Backend.class),
                get.the(Metrics.class),
                get.the(Downloads.class),
                get.the(CombinationRoute.class),
                get.the(SchemeRoute.class),
                get.the(HintRoute.class),
                new Page(options.page())));
  }

  /** Binds a singleton, which is made when something first needs it. */
  private <T> void one(Class<T> type, Function<Graph, T> maker) {
    Provider<Injector> injector = getProvider(Injector.class);
    bind(type).toProvider(() -> maker.apply(new Graph(injector.get()))).in(Scopes.SINGLETON);
  }

  private record Graph(Injector injector) {
    <T> T the(Class<T> type) {
      return injector.getInstance(type);
    }
  }
}
