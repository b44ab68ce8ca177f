package org.pircsi.server;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.LiveDatabase;

/** Gives the version to serve, and tells the operator once of each new version or fault. */
final class Follower implements Supplier<DatabaseFile> {
  private static final long RETIRED_BYTES_LIMIT = 1 << 28;

  private final LiveDatabase live;
  private final Consumer<String> notices;
  private volatile DatabaseFile announced;
  private volatile String announcedFault = "";
  private long retiredBytes;

  Follower(Path path, Consumer<String> notices) {
    this.live = LiveDatabase.open(path);
    this.notices = notices;
    this.announced = live.current();
  }

  @Override
  public DatabaseFile get() {
    DatabaseFile file = current();
    if (file != announced || !fault().equals(announcedFault)) {
      announce();
    }
    return file;
  }

  private DatabaseFile current() {
    try {
      return live.current();
    } catch (PircsiException e) {
      // Whatever is wrong with the file, it is no fault of the client's.
      throw new PircsiException(Reason.STORAGE, e.getMessage(), e);
    }
  }

  private String fault() {
    return live.fault().map(PircsiException::getMessage).orElse("");
  }

  private synchronized void announce() {
    DatabaseFile file = current();
    String fault = fault();
    if (file != announced) {
      retire(announced);
      announced = file;
      notices.accept("now serving " + file.manifest());
    }
    if (!fault.isEmpty() && !fault.equals(announcedFault)) {
      notices.accept("still serving " + file.manifest() + ": " + fault);
    }
    announcedFault = fault;
  }

  /**
   * A replaced file keeps its disk space until its mapping is collected, and a server that makes
   * only short-lived garbage may never collect it. The delay lets its last readers finish.
   */
  private void retire(DatabaseFile file) {
    retiredBytes += file.manifest().shape().byteCount();
    if (retiredBytes >= RETIRED_BYTES_LIMIT) {
      retiredBytes = 0;
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(System::gc);
    }
  }
}
