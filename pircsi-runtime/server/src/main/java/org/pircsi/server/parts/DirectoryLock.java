package org.pircsi.server.parts;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to write in a directory, among processes and threads. It ends with its process. */
final class DirectoryLock implements AutoCloseable {
  private static final long POLL_MILLIS = 100;

  /** Closing any channel to a file drops the whole process's lock, so no second one is opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private DirectoryLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Takes the lock, and says once if it has to wait. */
  static DirectoryLock acquire(Path directory, Runnable onWait) throws IOException {
    Optional<DirectoryLock> lock = tryAcquire(directory);
    if (lock.isEmpty()) {
      onWait.run();
    }
    while (lock.isEmpty()) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
      lock = tryAcquire(directory);
    }
    return lock.get();
  }

  static Optional<DirectoryLock> tryAcquire(Path directory) throws IOException {
    Path file = directory.toRealPath().resolve("lock");
    if (!HELD_HERE.add(file)) {
      return Optional.empty();
    }
    boolean taken = false;
    try {
      FileChannel channel = FileChannel.open(file, CREATE, WRITE);
      try {
        taken = channel.tryLock() != null;
      } finally {
        if (!taken) {
          channel.close();
        }
      }
      return taken ? Optional.of(new DirectoryLock(file, channel)) : Optional.empty();
    } finally {
      if (!taken) {
        HELD_HERE.remove(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
