package org.pircsi.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.UUID;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.KeyRule;
import org.pircsi.format.layout.Layout;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.Destination;
import org.pircsi.store.file.History;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.Progress;
import org.pircsi.store.pack.Verifier;
import org.pircsi.store.source.Dialect.Syntax;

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
    Inputs.check(input, database, settings);
    Signing signing = new Signing(options.signingKey());
    try (Destination destination = Destination.lock(database);
        DatabaseWriter out = destination.newVersion()) {
      Job job = job(Optional.empty(), settings, destination, out, listener);
      Manifest manifest =
          new Manifest(Inputs.pack(input, settings, job).layout(), 1, out.endRecords());
      out.setAttachments(signing.sign(manifest, out.attachments(), History.NONE));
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
    return run(database, options, listener, update -> update.from(input));
  }

  /**
   * Publishes a new version of a set or table from a list of changes, with no need of the input
   * that it was packed from.
   *
   * @param database the database
   * @param changes the keys to add and to remove
   * @param options what the update may do
   * @param listener hears of progress
   * @return what changed, and whether wallets can follow
   * @since 1.1
   */
  public static UpdateReport update(
      Path database, ChangeList changes, UpdateOptions options, PackListener listener) {
    return run(database, options, listener, update -> update.from(changes));
  }

  private interface Source {
    UpdateReport feed(Update update) throws IOException;
  }

  private static UpdateReport run(
      Path database, UpdateOptions options, PackListener listener, Source source) {
    try (Destination destination = Destination.lock(database)) {
      DatabaseFile old = DatabaseFile.open(database);
      Settings settings = settingsOf(old, database);
      try (DatabaseWriter out = destination.newVersion()) {
        Job job = job(Optional.of(old), settings, destination, out, listener);
        return source.feed(new Update(database, settings, options, job));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("update", database, e);
    }
  }

  /**
   * Checks every byte of a database: its checksums, its SHA-256, each record's own check, and its
   * signature if it has one.
   *
   * @param database the database
   * @param listener hears of progress
   * @return the version that was found intact
   */
  public static Description verify(Path database, PackListener listener) {
    DatabaseFile file = DatabaseFile.open(database);
    settingsOf(file, database);
    Signing.publisherOf(file, "the database " + database);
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

  private static Job job(
      Optional<DatabaseFile> previous,
      Settings settings,
      Destination destination,
      DatabaseWriter out,
      PackListener listener) {
    if (settings.needsFormat2()) {
      out.requireFormat2();
    }
    return new Job(
        previous.map(file -> file.manifest().shape().id()).orElseGet(Packer::newId),
        previous,
        Optional.empty(),
        settings.chosenRecordSize(),
        destination,
        out,
        new Relay(listener));
  }

  private static Settings settingsOf(DatabaseFile file, Path database) {
    Settings settings =
        Settings.stored(file.manifest().kind(), file.options(), "the database " + database);
    if (settings.chosenRecordSize().orElse(file.manifest().recordLength())
        != file.manifest().recordLength()) {
      throw file.damaged("its pack options state another record size than its manifest");
    }
    if (!describes(settings, file.manifest().layout())) {
      throw file.damaged("its pack options state another layout than its manifest");
    }
    return settings;
  }

  private static boolean describes(Settings settings, Layout layout) {
    KeyRule rule = layout.keys().map(keys -> keys.folding().rule()).orElse(KeyRule.TEXT);
    return (layout instanceof FingerprintLayout) == (settings.fingerprints || rule.hashes())
        && rule.hashes() == (settings.format == Syntax.HIBP)
        && (rule == KeyRule.DOMAIN) == (settings.format == Syntax.DOMAINS);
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
