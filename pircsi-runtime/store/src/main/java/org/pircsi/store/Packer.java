package org.pircsi.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.pircsi.api.Description;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.Destination;
import org.pircsi.store.file.History;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.Packed;
import org.pircsi.store.pack.Progress;
import org.pircsi.store.pack.Step;
import org.pircsi.store.pack.Verifier;

/**
 * Makes, updates and checks database files. Inputs are streamed, and a database is replaced whole
 * or not at all, by one writer at a time. Every failure is a {@link PircsiException}.
 */
public final class Packer {
  private Packer() {}

  /**
   * Packs an input as version 1 of a database with a new identity.
   *
   * @param input a file or a directory
   * @param database the file to write; one that is there is replaced
   * @param options how to read the input
   * @param listener hears of progress
   * @return what was written
   */
  public static PackReport pack(
      Path input, Path database, PackOptions options, PackListener listener) {
    Settings settings = options.settings();
    checkInput(input, database, settings.kind);
    try (Destination destination = Destination.lock(database);
        DatabaseWriter out = destination.newVersion()) {
      Job job =
          new Job(
              newId(),
              Optional.empty(),
              Optional.empty(),
              settings.chosenRecordSize(),
              destination,
              out,
              new Relay(listener));
      Manifest manifest =
          new Manifest(Inputs.pack(input, settings, job).layout(), 1, out.endRecords());
      boolean replacing = DatabaseFile.isAt(database);
      long fileBytes = out.commit(manifest, settings.encode(), History.NONE);
      if (replacing) {
        listener.note(
            "replaced a database, whose wallets must sync again; update would have kept them");
      }
      return new PackReport(manifest, fileBytes);
    } catch (IOException e) {
      throw FileErrors.cannot("write", database, e);
    }
  }

  /**
   * Publishes a new version of a database's input, read with the options it was packed with. Copies
   * of one database that are updated with the same input stay identical.
   *
   * @param database the database
   * @param input the whole new input; one without keys is refused if the database has some
   * @param listener hears of progress
   * @return what changed, and whether wallets can follow
   */
  public static UpdateReport update(Path database, Path input, PackListener listener) {
    return update(database, input, UpdateOptions.defaults(), listener);
  }

  /**
   * Publishes a new version, with other than the default options.
   *
   * @param database the database
   * @param input the whole new input
   * @param options what the update may do
   * @param listener hears of progress
   * @return what changed, and whether wallets can follow
   */
  public static UpdateReport update(
      Path database, Path input, UpdateOptions options, PackListener listener) {
    try (Destination destination = Destination.lock(database)) {
      DatabaseFile old = DatabaseFile.open(database);
      Settings settings = settingsOf(old, database);
      checkInput(input, database, settings.kind);
      try (DatabaseWriter out = destination.newVersion()) {
        Job job =
            new Job(
                old.manifest().shape().id(),
                Optional.of(old),
                Optional.empty(),
                settings.chosenRecordSize(),
                destination,
                out,
                new Relay(listener));
        return publish(old, Inputs.pack(input, settings, job), job, options);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("update", database, e);
    }
  }

  /**
   * Checks every byte of a database: its checksums, its SHA-256 and each record's own check.
   *
   * @param database the database
   * @param listener hears of progress
   * @return the version that was found intact
   */
  public static Description verify(Path database, PackListener listener) {
    DatabaseFile file = DatabaseFile.open(database);
    settingsOf(file, database);
    Verifier.verify(file, new Relay(listener));
    return file.manifest();
  }

  /**
   * {@return the current version of a database} Like every opening, it tests the file's checksums.
   *
   * @param database the database
   */
  public static Description describe(Path database) {
    return DatabaseFile.open(database).manifest();
  }

  private static UpdateReport publish(
      DatabaseFile old, Packed packed, Job job, UpdateOptions options) throws IOException {
    DatabaseWriter out = job.out();
    Manifest current = old.manifest();
    byte[] digest = out.endRecords();
    Manifest again = new Manifest(packed.layout(), current.version(), digest);
    if (!options.allowsEmpty() && again.keyCount() == 0 && current.keyCount() > 0) {
      // More often a failed download or export than a wish.
      throw PircsiException.invalid(
          "the input has no keys, so the update would delete every key; check the input, or"
              + " use --allow-empty if that is meant");
    }
    if (Arrays.equals(again.encode(), current.encode())) {
      return UpdateReport.unchanged(current, old.oldestVersion());
    }
    Manifest next = new Manifest(packed.layout(), current.version() + 1, digest);
    if (packed.newLayoutCause().isPresent()) {
      out.commit(next, old.options(), History.NONE);
      String cause = "the database has a new layout, because " + packed.newLayoutCause().get();
      return UpdateReport.needingSync(next, next.recordCount(), cause);
    }
    Step step = Step.between(old, next, out.readBack(), job.listener());
    if (step.encoded().isEmpty()) {
      out.commit(next, old.options(), History.NONE);
      long room = History.roomForOneStep(next.shape());
      String cause = "the difference is larger than the " + room + " bytes that are kept of one";
      return UpdateReport.needingSync(next, step.changedRecords(), cause);
    }
    byte[] difference = step.encoded().get();
    History history = old.history().plus(difference, next.shape());
    out.commit(next, old.options(), history);
    return UpdateReport.stepped(
        next, step.changedRecords(), difference.length, next.version() - history.size());
  }

  private static Settings settingsOf(DatabaseFile file, Path database) {
    Settings settings =
        Settings.stored(file.manifest().kind(), file.options(), "the database " + database);
    if (settings.chosenRecordSize().orElse(file.manifest().recordLength())
        != file.manifest().recordLength()) {
      throw file.damaged("its pack options state another record size than its manifest");
    }
    return settings;
  }

  private static void checkInput(Path input, Path database, Kind kind) {
    try {
      if (Files.notExists(input)) {
        throw new NoSuchFileException(input.toString());
      }
      if (Files.exists(database) && Files.isSameFile(input, database)) {
        throw PircsiException.invalid(
            "%s is both the input and the database; name two different files", input);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", input, e);
    }
    if (Files.exists(input) && Files.isDirectory(input) != (kind == Kind.FILES)) {
      throw PircsiException.invalid(
          kind == Kind.FILES
              ? "%s is not a directory, and this database is packed from one"
              : "%s is a directory, and this database is packed from a single file",
          input);
    }
  }

  private static UUID newId() {
    byte[] bits = new byte[2 * Long.BYTES];
    new SecureRandom().nextBytes(bits);
    ByteBuffer halves = ByteBuffer.wrap(bits);
    return new UUID(halves.getLong(), halves.getLong());
  }

  private record Relay(PackListener listener) implements Progress {
    @Override
    public void progress(String phase, long done, long total) {
      listener.progress(phase, done, total);
    }

    @Override
    public void note(String text) {
      listener.note(text);
    }
  }
}
