package org.pircsi.wallet.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;
import org.pircsi.format.io.Ownership;

/**
 * One holder for a wallet. The lock is on a file beside it, because the wallet's own file is
 * replaced by renames; that file is never deleted, because two processes could then lock two files.
 */
final class WalletLock implements AutoCloseable {
  /** On POSIX, closing any channel to a file drops the whole process's lock, so look here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final Identity identity;

  private WalletLock(Path file, FileChannel channel) throws IOException {
    this.identity = Identity.of(file);
    this.file = file;
    this.channel = channel;
  }

  static WalletLock acquire(Path wallet) throws IOException {
    Path file = wallet.resolveSibling(".").toRealPath().resolve(wallet.getFileName() + ".lock");
    if (!HELD.add(file)) {
      throw inUse(wallet, "this process already");
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      boolean isNew = !Files.exists(file);
      channel =
          FileChannel.open(
              file, Set.of(CREATE, WRITE), AtomicFile.attributes(file, Access.OWNER_ONLY));
      if (isNew) {
        Ownership.copy(wallet, file);
      }
      if (channel.tryLock() == null) {
        throw inUse(wallet, "another process");
      }
      WalletLock lock = new WalletLock(file, channel);
      locked = true;
      return lock;
    } finally {
      if (!locked) {
        try (FileChannel unused = channel) {
          HELD.remove(file);
        }
      }
    }
  }

  /** Throws if the lock's file is gone, since another process may then hold a new one. */
  void requireHeld() throws IOException {
    identity.requireUnchanged();
  }

  static void requireOneName(Path wallet) throws IOException {
    if (wallet.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (int) Files.getAttribute(wallet, "unix:nlink") > 1) {
      throw PircsiException.invalid(
          "the wallet %s has another hard link, which would become a copy that spends hints again;"
              + " remove the other name",
          wallet);
    }
  }

  /** Opens a wallet's own file and locks that too, against those who reach it by another name. */
  static FileChannel openAlone(Path wallet) throws IOException {
    requireOneName(wallet);
    FileChannel channel = FileChannel.open(wallet, READ, WRITE);
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      channel.close();
      throw inUse(wallet, "this process already");
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    channel.close();
    throw inUse(wallet, "another process");
  }

  private static PircsiException inUse(Path wallet, String holder) {
    return new PircsiException(
        Reason.IN_USE,
        "the wallet "
            + wallet
            + " is open in "
            + holder
            + "; wait for it, or sync a separate wallet (never a copy)");
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
