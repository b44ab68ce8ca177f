package org.pircsi.wallet.disk;

import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;

/** A locked wallet file. A request costs one appended frame and its sync, and the witness's. */
public final class WalletFile implements Ledger {
  /** What a file says of itself without its hints being read. */
  public record Summary(WalletSetup setup, Manifest manifest, boolean hasTags) {}

  private final Path file;
  private final WalletLock lock;
  private final Witness witness;

  /** Null while the file is behind the state. */
  private @Nullable Journal journal;

  /** The file that holds these hints, once one does. If it lives on elsewhere, it is a copy. */
  private @Nullable Identity identity;

  private WalletFile(Path file, WalletLock lock, WalletOptions options) {
    this.file = file;
    this.lock = lock;
    this.witness = new Witness(file, options);
  }

  /** Takes the lock of a wallet, which may not exist yet. */
  public static WalletFile lock(Path path, boolean mustExist, WalletOptions options) {
    try {
      Path file = mustExist ? path.toRealPath() : AtomicFile.resolve(path);
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new FileSystemException(file.toString(), null, "it is not a regular file");
      }
      return new WalletFile(file, WalletLock.acquire(file), options);
    } catch (IOException e) {
      throw FileErrors.cannot("open the wallet", path, e);
    }
  }

  /** The summary, unless the file is missing or empty. */
  public Optional<Summary> summary() {
    try {
      if (!Files.exists(file) || Files.size(file) == 0) {
        return Optional.empty();
      }
      try (FileChannel channel = FileChannel.open(file, READ)) {
        FrameReader reader = new FrameReader(new Frames(channel), subject());
        return Optional.of(new Summary(reader.setup(), reader.manifest(), reader.hasTags()));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read the wallet", file, e);
    } catch (PircsiException e) {
      throw withWayOut(e, "it is left as it is; sync to another file, or delete it first");
    }
  }

  public WalletState load() {
    try {
      // A writer that was killed just after its rename has not made the rename durable.
      AtomicFile.syncDirectoryOf(file);
      identity = Identity.of(file);
      journal = new Journal(file);
      WalletState state = journal.replay(subject());
      if (!journal.isCurrentFormat()) {
        // The first save then migrates it, and until then its own release can still open it.
        invalidate();
      }
      witness.expect(state);
      return state;
    } catch (IOException e) {
      invalidate();
      throw FileErrors.cannot("open the wallet", file, e);
    } catch (PircsiException e) {
      invalidate();
      throw withWayOut(e, "sync a new wallet, and never restore a backup");
    }
  }

  @Override
  public void save(WalletState state) {
    try {
      lock.requireHeld();
      if (identity != null) {
        identity.requireUnchanged();
      }
      witness.guard(state, () -> write(state));
    } catch (IOException e) {
      invalidate();
      throw FileErrors.cannot("write the wallet", file, e);
    }
  }

  @Override
  public void noteSettled(WalletState state, List<byte[]> records) {
    try {
      if (journal != null) {
        journal.noteSettled(state, records);
      }
    } catch (IOException e) {
      invalidate();
    }
  }

  @Override
  public void invalidate() {
    try (Journal unused = journal) {
      journal = null;
    } catch (IOException ignored) {
      // The file is about to be replaced whole.
    }
  }

  @Override
  public boolean isOutdatedCopy(WalletState state) {
    return witness.contradicts(state);
  }

  @Override
  public void close() {
    try (lock;
        Journal last = journal) {
      journal = null;
      if (last != null) {
        last.commit();
      }
    } catch (IOException ignored) {
      // Every spend was durable before its query left; at worst the last queries are sent again.
    }
  }

  private void write(WalletState state) throws IOException {
    if (journal == null || journal.lacksRoomFor(state.pending())) {
      rewrite(state);
    } else {
      journal.saveSpent(state.pending());
    }
  }

  private void rewrite(WalletState state) throws IOException {
    invalidate();
    AtomicFile.sweep(file);
    try (AtomicFile replacement = AtomicFile.create(file, Access.OWNER_ONLY)) {
      Frames frames = new Frames(replacement.channel());
      FrameWriter.snapshot(state, frames);
      frames.writeHead();
      if (identity != null) {
        identity.requireUnchanged();
        WalletLock.requireOneName(file);
      }
      replacement.commit();
    }
    identity = Identity.of(file);
    journal = new Journal(file);
    journal.resume(state);
  }

  private String subject() {
    return "the wallet " + file;
  }

  private static PircsiException withWayOut(PircsiException failure, String wayOut) {
    return failure.reason() == Reason.DAMAGED
        ? new PircsiException(Reason.DAMAGED, failure.getMessage() + "; " + wayOut, failure)
        : failure;
  }
}
