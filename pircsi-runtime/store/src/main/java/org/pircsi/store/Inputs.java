package org.pircsi.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.store.pack.DirectoryPacker;
import org.pircsi.store.pack.FingerprintPacker;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.KeyedPacker;
import org.pircsi.store.pack.Packed;
import org.pircsi.store.pack.VerbatimPacker;
import org.pircsi.store.source.Dialect;
import org.pircsi.store.source.Dialect.Syntax;
import org.pircsi.store.source.DirectorySource;
import org.pircsi.store.source.DomainSource;
import org.pircsi.store.source.EntrySink;
import org.pircsi.store.source.HashSink;
import org.pircsi.store.source.HashSource;
import org.pircsi.store.source.HashSource.Purpose;
import org.pircsi.store.source.Input;
import org.pircsi.store.source.JsonList;
import org.pircsi.store.source.LineSource;
import org.pircsi.store.source.SourceFile;
import org.pircsi.store.source.SourceListener;
import org.pircsi.store.source.TableSource;

/** Joins each kind of input to its reader and its layout. */
final class Inputs {
  private Inputs() {}

  static Packed pack(Path input, Settings settings, Job job) throws IOException {
    KeyFolding folding =
        settings.format == Syntax.DOMAINS
            ? KeyFolding.DOMAINS
            : new KeyFolding(settings.ignoreCase, settings.normalization);
    return switch (settings.kind) {
      case RECORDS -> VerbatimPacker.pack(input, job);
      case SET -> packSet(input, settings, folding, job);
      case TABLE ->
          new KeyedPacker(settings.kind, folding, job)
              .pack(sink -> readTable(input, settings, sink, job));
      case FILES -> new DirectoryPacker(list(input, settings, job), folding, job).pack();
    };
  }

  /** Reads the keys or hashes that a change list removes. */
  static void readRemovals(Path input, Settings settings, Job job, EntrySink keys, HashSink hashes)
      throws IOException {
    if (settings.kind == Kind.TABLE) {
      TableSource.readKeys(input, dialect(settings), keys, job.listener().forReading());
    } else if (settings.format == Syntax.HIBP) {
      readHashes(input, settings, Purpose.REMOVALS, hashes, job);
    } else {
      readKeys(input, settings, keys, job);
    }
  }

  /** Refuses an input that is missing or of the wrong kind, before any work starts. */
  static void check(Path input, Path database, Settings settings) {
    boolean exists = Files.exists(input);
    try {
      if (Files.notExists(input) && !input.equals(Input.STANDARD)) {
        throw new NoSuchFileException(input.toString());
      }
      if (exists && Files.exists(database) && Files.isSameFile(input, database)) {
        throw PircsiException.invalid(
            "%s is both the input and the database; name two different files", input);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", input, e);
    }
    boolean wanted = settings.kind == Kind.FILES;
    if (exists && Files.isDirectory(input) != wanted && settings.format != Syntax.HIBP) {
      throw PircsiException.invalid(
          wanted
              ? "%s is not a directory, and this database is packed from one"
              : "%s is a directory, and this database is packed from a single file",
          Input.label(input));
    }
  }

  private static Packed packSet(Path input, Settings settings, KeyFolding folding, Job job)
      throws IOException {
    if (settings.format == Syntax.HIBP) {
      Purpose purpose = job.removals().isPresent() ? Purpose.ADDITIONS : Purpose.WHOLE_LIST;
      return new FingerprintPacker(job)
          .packHashes(sink -> readHashes(input, settings, purpose, sink, job));
    }
    KeyedPacker.Input keys = sink -> readKeys(input, settings, sink, job);
    return settings.fingerprints
        ? new FingerprintPacker(job).packKeys(folding, keys)
        : new KeyedPacker(Kind.SET, folding, job).pack(keys);
  }

  private static void readKeys(Path input, Settings settings, EntrySink sink, Job job)
      throws IOException {
    SourceListener reading = job.listener().forReading();
    if (settings.format == Syntax.DOMAINS) {
      DomainSource.read(input, settings.encoding, sink, reading);
    } else if (settings.format == Syntax.JSON) {
      JsonList.read(input, settings.encoding, settings.normalizes(), sink, reading);
    } else {
      LineSource.read(input, settings.encoding, settings.normalizes(), sink, reading);
    }
  }

  private static void readHashes(
      Path input, Settings settings, Purpose purpose, HashSink sink, Job job) throws IOException {
    new HashSource(purpose, settings.encoding, sink, job.listener().forReading())
        .read(input, job.destination()::owns);
  }

  private static void readTable(Path input, Settings settings, EntrySink sink, Job job)
      throws IOException {
    Columns columns = TableSource.read(input, dialect(settings), sink, job.listener().forReading());
    job.attach(Attachments.COLUMNS, columns.encode());
  }

  private static Dialect dialect(Settings settings) {
    return new Dialect(
        settings.keyColumn,
        settings.header,
        settings.delimiter,
        settings.quotes,
        settings.encoding,
        settings.headerLine,
        settings.format,
        settings.sheet,
        settings.normalizes());
  }

  private static List<SourceFile> list(Path directory, Settings settings, Job job)
      throws IOException {
    List<SourceFile> files = new ArrayList<>();
    boolean holdsDatabase = false;
    for (SourceFile file :
        DirectorySource.list(
            directory,
            settings.followLinks,
            settings.skipUnreadable,
            job.listener().forReading())) {
      if (job.destination().owns(file.path())) {
        holdsDatabase = true;
      } else {
        files.add(file);
      }
    }
    if (holdsDatabase) {
      job.listener().note("skipped the database itself, which lies in the directory");
    }
    DirectorySource.remark(directory, files, settings.normalizes(), job.listener().forReading());
    return files;
  }
}
