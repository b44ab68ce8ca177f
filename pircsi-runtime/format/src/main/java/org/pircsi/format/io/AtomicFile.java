package org.pircsi.format.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Replaces a file whole or not at all: writes go to a temporary file beside it, which {@link
 * #commit} syncs and renames. Closing without a commit leaves the old file as it was. The new file
 * keeps the old one's owner and group, as far as the user may give them.
 */
public final class AtomicFile implements AutoCloseable {
  /** Who may read the new file. */
  public enum Access {
    /** As the old file had it, or else as the umask says. */
    SHARED,
    OWNER_ONLY
  }

  private static final SecureRandom NAMES = new SecureRandom();

  private final Path target;
  private final Path temporary;
  private final FileChannel channel;

  private AtomicFile(Path target, Path temporary, FileChannel channel) {
    this.target = target;
    this.temporary = temporary;
    this.channel = channel;
  }

  public static AtomicFile create(Path file, Access access) throws IOException {
    Path target = resolve(file);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(file.toString(), null, "it is not a regular file");
    }
    Path temporary =
        target.resolveSibling(
            prefix(target) + HexFormat.of().toHexDigits(NAMES.nextLong()) + ".tmp");
    FileChannel channel =
        FileChannel.open(temporary, Set.of(CREATE_NEW, READ, WRITE), attributes(target, access));
    AtomicFile replacement = new AtomicFile(target, temporary, channel);
    if (!Ownership.copy(target, temporary) && access == Access.SHARED) {
      replacement.close();
      throw new FileSystemException(
          file.toString(),
          null,
          "its group would lose access, as you are not in it; run this as its owner or a member");
    }
    if (access == Access.SHARED) {
      restorePermissions(target, temporary);
    }
    return replacement;
  }

  /** The umask may have taken some of the old file's permissions from the new one. */
  private static void restorePermissions(Path target, Path temporary) {
    try {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
    } catch (IOException | UnsupportedOperationException e) {
      // There is no old file, or the file system keeps no permissions.
    }
  }

  /** Replaces a file with some bytes. */
  public static void write(Path file, Access access, byte[] content) {
    try (AtomicFile out = create(file, access)) {
      out.append(ByteBuffer.wrap(content));
      out.commit();
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  /** Follows links, so that a rename replaces the file and does not fork it from its link. */
  public static Path resolve(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  /** The attributes to create a file with, where the file system has permissions. */
  public static FileAttribute<?>[] attributes(Path file, Access access) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")
        || (access == Access.SHARED && !Files.exists(file))) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(
          access == Access.SHARED
              ? Files.getPosixFilePermissions(file)
              : PosixFilePermissions.fromString("rw-------"))
    };
  }

  /** Deletes what killed writers left beside a file. The caller must be its only writer. */
  public static void sweep(Path file) throws IOException {
    Path target = resolve(file);
    Pattern leftover = Pattern.compile(Pattern.quote(prefix(target)) + "[0-9a-f]{16}\\.tmp");
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(target.resolveSibling("."))) {
      for (Path sibling : siblings) {
        if (leftover.matcher(String.valueOf(sibling.getFileName())).matches()) {
          Files.deleteIfExists(sibling);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static String prefix(Path target) {
    return "." + target.getFileName() + ".";
  }

  public FileChannel channel() {
    return channel;
  }

  /** Writes all of a buffer at the channel's position. */
  public void append(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  public void commit() throws IOException {
    channel.force(true);
    channel.close();
    Files.move(temporary, target, ATOMIC_MOVE);
    syncDirectoryOf(target);
  }

  /** Makes a file's name durable. */
  public static void syncDirectoryOf(Path target) throws IOException {
    // Windows cannot open a directory, and its rename needs no such sync.
    if (target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel directory = FileChannel.open(target.resolveSibling("."), READ)) {
        directory.force(true);
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(temporary);
  }
}
