package org.pircsi.store.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;

/** The path of a database, held by its only writer, with room for scratch files beside it. */
public final class Destination implements Closeable {
  private static final SecureRandom NAMES = new SecureRandom();

  private final Path path;
  private final WriteLock lock;
  private final Pattern ownNames;

  private Destination(Path path) throws IOException {
    String name = Pattern.quote(String.valueOf(path.getFileName()));
    this.ownNames = Pattern.compile(name + "|\\." + name + "\\.(lock|[0-9a-f]{16}\\.tmp)");
    this.path = path;
    this.lock = WriteLock.acquire(path);
  }

  /** Locks a path, whether or not a database is there yet. */
  public static Destination lock(Path database) throws IOException {
    if (Files.exists(database) && !Files.isRegularFile(database)) {
      throw new FileSystemException(database.toString(), null, "it is not a regular file");
    }
    Path target = AtomicFile.resolve(database);
    return new Destination(target.resolveSibling(".").toRealPath().resolve(target.getFileName()));
  }

  /** Starts the file that will replace the database, and deletes what killed writers left. */
  public DatabaseWriter newVersion() throws IOException {
    AtomicFile.sweep(path);
    return new DatabaseWriter(AtomicFile.create(path, Access.SHARED));
  }

  /** An empty file that vanishes when it is closed or the process dies. */
  public FileChannel scratch() throws IOException {
    String name = "." + path.getFileName() + "." + HexFormat.of().toHexDigits(NAMES.nextLong());
    return FileChannel.open(
        path.resolveSibling(name + ".tmp"),
        Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
        AtomicFile.attributes(path, Access.OWNER_ONLY));
  }

  /** Whether a file is the database, its lock or one of its temporary files. */
  public boolean owns(Path file) throws IOException {
    return ownNames.matcher(String.valueOf(file.getFileName())).matches()
        && Files.isSameFile(file.resolveSibling("."), path.resolveSibling("."));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
