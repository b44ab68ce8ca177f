package org.pircsi.server.file;

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.LiveDatabase;

/** Gives the version to serve, and tells the operator once of each new version or fault. */
final class Follower {
  private final Path path;
  private final LiveDatabase live;
  private final Consumer<String> notices;
  private final Reclaimer reclaimer;
  private final ReentrantLock polling = new ReentrantLock();
  private final Semaphore onePlaceToWait = new Semaphore(1);
  private volatile FileVersion announced;
  private volatile String announcedFault = "";

  Follower(Path path, Consumer<String> notices, Reclaimer reclaimer) {
    this.path = path;
    this.reclaimer = reclaimer;
    this.live = LiveDatabase.open(path);
    this.notices = notices;
    this.announced = new FileVersion(live.current(), path);
  }

  /** For the thread that looks for updates by itself. */
  FileVersion poll() {
    polling.lock();
    try {
      return look();
    } finally {
      polling.unlock();
    }
  }

  /**
   * For a request. One request waits while a new file is checked, whoever checks it, so that a
   * lookup that follows an update on a quiet server sees it. The others go on with the old version.
   */
  FileVersion latest() {
    if (polling.isLocked() && onePlaceToWait.tryAcquire()) {
      try {
        return poll();
      } finally {
        onePlaceToWait.release();
      }
    }
    return look();
  }

  private FileVersion look() {
    DatabaseFile file = current();
    FileVersion known = announced;
    return file == known.file && fault().equals(announcedFault) ? known : announce();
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

  private synchronized FileVersion announce() {
    DatabaseFile file = current();
    String fault = fault();
    if (file != announced.file) {
      FileVersion next = new FileVersion(file, path);
      announced.noteSuccessor(next);
      reclaimer.retire(announced.manifest().shape().byteCount());
      announced = next;
      notices.accept("now serving " + file.manifest());
    }
    if (!fault.isEmpty() && !fault.equals(announcedFault)) {
      notices.accept("still serving " + file.manifest() + ": " + fault);
    }
    announcedFault = fault;
    return announced;
  }
}
