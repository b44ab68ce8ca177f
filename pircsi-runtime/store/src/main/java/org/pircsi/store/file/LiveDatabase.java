package org.pircsi.store.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Follows a path through updates, with no thread of its own. Thread-safe. */
public final class LiveDatabase {
  private static final long RETRY_NANOS = 1_000_000_000;

  private final Path path;
  private final ReentrantLock reloading = new ReentrantLock();
  private volatile Loaded loaded;
  private volatile @Nullable Failure failure;

  /** What tells one file at a path from the next. */
  private record Stamp(@Nullable Object fileKey, FileTime modified, long size) {
    static final Stamp MISSING = new Stamp(null, FileTime.fromMillis(0), -1);

    static Stamp of(Path path) {
      try {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return new Stamp(file.fileKey(), file.lastModifiedTime(), file.size());
      } catch (IOException e) {
        return MISSING;
      }
    }
  }

  /** A version, and whether its own file was written to, which changes the mapped bytes. */
  private record Loaded(Stamp stamp, DatabaseFile file, boolean overwritten) {
    boolean intactGiven(Stamp now) {
      return !overwritten && (now.fileKey == null || !now.fileKey.equals(stamp.fileKey));
    }
  }

  private record Failure(Stamp stamp, PircsiException cause, long nanoTime) {
    /** Damage lasts until the file changes; a lack of permission or descriptors may pass. */
    boolean standsFor(Stamp now) {
      boolean passing = cause.reason() == Reason.STORAGE || cause.reason() == Reason.INVALID_INPUT;
      return stamp.equals(now) && (!passing || System.nanoTime() - nanoTime < RETRY_NANOS);
    }
  }

  private LiveDatabase(Path path) {
    this.path = path;
    this.loaded = new Loaded(Stamp.of(path), DatabaseFile.open(path), false);
  }

  /** Opens and checks the version that is at a path now. */
  public static LiveDatabase open(Path path) {
    return new LiveDatabase(path);
  }

  /**
   * The newest intact version, for the price of one {@code stat}. The first caller to see a new
   * file checks it, while the others go on with the old one. If the new file is missing or damaged,
   * the old one stays, and {@link #fault} says why.
   *
   * @throws PircsiException if the file was overwritten in place, so that no version is intact
   */
  public DatabaseFile current() {
    Loaded known = loaded;
    Stamp now = Stamp.of(path);
    if (now.equals(known.stamp) && failure == null) {
      return known.file;
    }
    if (!known.intactGiven(now)) {
      reloading.lock();
    } else if (!reloading.tryLock()) {
      return known.file;
    }
    try {
      return reload();
    } finally {
      reloading.unlock();
    }
  }

  private DatabaseFile reload() {
    Stamp now = Stamp.of(path);
    Failure failed = failure;
    if (failed == null && now.equals(loaded.stamp)) {
      return loaded.file;
    }
    if (failed == null || !failed.standsFor(now)) {
      try {
        loaded = new Loaded(now, DatabaseFile.open(path), false);
        failure = null;
        return loaded.file;
      } catch (PircsiException e) {
        failed = new Failure(now, e, System.nanoTime());
        failure = failed;
        loaded = new Loaded(loaded.stamp, loaded.file, !loaded.intactGiven(now));
      }
    }
    if (loaded.overwritten) {
      throw failed.cause;
    }
    return loaded.file;
  }

  /** Why the file at the path is not the one that {@link #current} last gave, if it is not. */
  public Optional<PircsiException> fault() {
    return Optional.ofNullable(failure).map(Failure::cause);
  }
}
