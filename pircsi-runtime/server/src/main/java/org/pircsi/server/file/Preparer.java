package org.pircsi.server.file;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.server.parts.PartThreads;
import org.pircsi.server.parts.Plugins;
import org.pircsi.server.parts.Preparation;
import org.pircsi.server.parts.StateStore;

/**
 * Keeps each scheme ready for the latest version. A new version is prepared in the background, on
 * threads that no request waits for, while the old one answers. It is finished even if a still
 * newer one arrives, or frequent updates would keep a scheme on its first version for ever.
 */
final class Preparer implements AutoCloseable {
  private static final long POLL_MILLIS = 200;
  private static final long STOP_MILLIS = 2_000;
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LAST_RETRY = Duration.ofMinutes(5);

  private record Failure(FileVersion version, String cause, long nanoTime, Duration pause) {
    boolean holdsBack(FileVersion latest) {
      return latest == version && System.nanoTime() - nanoTime < pause.toNanos();
    }
  }

  private final FileOptions options;
  private final Follower follower;
  private final Reclaimer reclaimer;
  private final StateStore store;
  private final PartThreads passThreads = new PartThreads("pircsi-pass");
  private final Thread watcher = PartThreads.daemons("pircsi-follow").newThread(this::watch);
  private final Map<String, PreparedScheme> ready = new ConcurrentHashMap<>();
  private final Map<String, FileVersion> reached = new HashMap<>();
  private final Map<String, Failure> failures = new HashMap<>();
  private volatile boolean closed;

  private Preparer(FileOptions options, Follower follower, Reclaimer reclaimer) {
    this.options = options;
    this.follower = follower;
    this.reclaimer = reclaimer;
    this.store = options.newStateStore();
  }

  /** Prepares the version that is there now, and then follows it. */
  static Preparer start(FileOptions options, Follower follower, Reclaimer reclaimer) {
    Preparer preparer = new Preparer(options, follower, reclaimer);
    try {
      options.schemes().forEach(scheme -> preparer.prepare(scheme, follower.latest()));
    } catch (RuntimeException | Error e) {
      preparer.close();
      throw e;
    }
    if (!options.schemes().isEmpty()) {
      preparer.watcher.start();
    }
    return preparer;
  }

  Map<String, PreparedScheme> ready() {
    return ready;
  }

  private void watch() {
    try {
      while (!closed) {
        Thread.sleep(POLL_MILLIS);
        options.schemes().forEach(this::catchUp);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void catchUp(Scheme scheme) {
    FileVersion latest;
    try {
      latest = follower.poll();
    } catch (PircsiException noIntactVersion) {
      // Each request reports that.
      return;
    }
    String name = scheme.name();
    Failure last = failures.get(name);
    if (closed || latest == reached.get(name) || (last != null && last.holdsBack(latest))) {
      return;
    }
    try {
      prepare(scheme, latest);
      failures.remove(name);
      options.notices().accept(name + " now answers version " + latest.manifest().version());
    } catch (RuntimeException | InternalError e) {
      // The JVM reports a mapped file that was cut short as an InternalError.
      String cause = e instanceof PircsiException named ? named.getMessage() : e.toString();
      boolean again = last != null && last.version == latest;
      Duration pause = last != null && again ? last.pause.multipliedBy(2) : FIRST_RETRY;
      pause = pause.compareTo(LAST_RETRY) < 0 ? pause : LAST_RETRY;
      failures.put(name, new Failure(latest, cause, System.nanoTime(), pause));
      if (!closed && !(last != null && again && last.cause.equals(cause))) {
        String version = "version " + latest.manifest().version();
        options.notices().accept(name + " is not ready for " + version + " yet: " + cause);
      }
    }
  }

  private void prepare(Scheme scheme, FileVersion version) {
    Optional<Service> service = Plugins.serviceOf(scheme, version.manifest());
    PreparedScheme old;
    if (service.isEmpty()) {
      old = ready.remove(scheme.name());
    } else {
      Preparation work = allParts(scheme, version, service.get());
      PreparedScheme prepared =
          new PreparedScheme(
              version, service.get(), store.prepare(work), passThreads, options.passMemory());
      old = ready.put(scheme.name(), prepared);
      store.deleteOlderThan(work);
    }
    reached.put(scheme.name(), version);
    if (old != null) {
      reclaimer.retire(old.mappedBytes());
    }
  }

  private static Preparation allParts(Scheme scheme, FileVersion version, Service service) {
    List<Integer> numbers = IntStream.range(0, service.parts().size()).boxed().toList();
    return new Preparation(
        scheme,
        version.manifest(),
        service,
        numbers,
        number -> Rows.of(version.file.messages(), service.parts().get(number).strip()),
        version::requireIntact);
  }

  @Override
  public void close() {
    closed = true;
    watcher.interrupt();
    store.close();
    passThreads.close();
    try {
      watcher.join(STOP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
