package org.pircsi.store.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Ownership;

/** Keeps a database to one writer, by locking a file beside it that is deleted afterwards. */
final class WriteLock implements Closeable {
  /** Closing any channel to a file drops the process's lock on it, so a second must not open. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private WriteLock(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Locks a database, given by its real path. */
  static WriteLock acquire(Path database) throws IOException {
    Path path = database.resolveSibling("." + database.getFileName() + ".lock");
    if (!HELD.add(path)) {
      throw inUse(database);
    }
    try {
      return new WriteLock(path, lock(path, database));
    } catch (IOException | RuntimeException e) {
      HELD.remove(path);
      throw e;
    }
  }

  private static FileChannel lock(Path path, Path database) throws IOException {
    while (true) {
      Optional<Object> before = identity(path);
      FileChannel channel = FileChannel.open(path, CREATE, WRITE);
      boolean held = false;
      try {
        if (channel.tryLock() == null) {
          throw inUse(database);
        }
        // The last holder may have deleted the file between our opening and locking it.
        held = before.isPresent() && before.equals(identity(path));
        if (held) {
          // If root is killed here, the database's owner must be able to take the lock over.
          Ownership.copy(database, path);
          return channel;
        }
      } finally {
        if (!held) {
          channel.close();
        }
      }
    }
  }

  private static Optional<Object> identity(Path path) throws IOException {
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return Optional.of(key == null ? path : key);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static PircsiException inUse(Path database) {
    return new PircsiException(
        Reason.IN_USE, "another pack or update is writing " + database + "; wait for it to finish");
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      HELD.remove(path);
    }
  }
}
