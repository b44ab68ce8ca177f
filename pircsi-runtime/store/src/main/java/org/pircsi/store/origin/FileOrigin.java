package org.pircsi.store.origin;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Responder;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.LiveDatabase;

/** A local database file, followed through its updates. */
final class FileOrigin implements Origin {
  private final Path path;

  /** Opened at first use: a wallet's status needs no database, and opening reads all of it. */
  private @Nullable LiveDatabase database;

  FileOrigin(Path path) {
    this.path = path;
  }

  private synchronized DatabaseFile current() {
    if (database == null) {
      database = LiveDatabase.open(path);
    }
    return database.current();
  }

  @Override
  public Manifest manifest() {
    return current().manifest();
  }

  @Override
  public InputStream records(Manifest version, long offset) throws StaleException {
    return exactly(version).records(offset);
  }

  @Override
  public Optional<Messages> localRecords(Manifest version) throws StaleException {
    return Optional.of(exactly(version).messages());
  }

  @Override
  public Optional<byte[]> attachment(Manifest version, String name) throws StaleException {
    return exactly(version).attachment(name);
  }

  private DatabaseFile exactly(Manifest version) throws StaleException {
    DatabaseFile file = holding(version);
    if (file.manifest().version() > version.version()) {
      throw new StaleException(file.manifest().version());
    }
    if (!file.manifest().digest().equals(version.digest())) {
      throw syncNeeded("is no longer version " + version.version() + " as it was read");
    }
    return file;
  }

  @Override
  public InputStream answer(byte[] request) throws StaleException {
    DatabaseFile file = current();
    return Responder.answer(file.manifest(), file.messages(), request);
  }

  @Override
  public InputStream difference(Manifest from) {
    return holding(from)
        .differenceStream(from.version())
        .orElseThrow(() -> syncNeeded("keeps no difference from version " + from.version()));
  }

  private DatabaseFile holding(Manifest version) {
    DatabaseFile file = current();
    if (!file.manifest().id().equals(version.id())) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          path + " now holds " + file.manifest() + ", not " + version + "; sync again");
    }
    return file;
  }

  private PircsiException syncNeeded(String why) {
    return new PircsiException(
        Reason.SYNC_NEEDED, "the database " + path + " " + why + "; sync again");
  }

  @Override
  public synchronized void close() {
    database = null;
  }
}
