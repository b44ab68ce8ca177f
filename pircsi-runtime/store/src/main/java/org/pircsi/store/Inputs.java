package org.pircsi.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.store.pack.DirectoryPacker;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.KeyedPacker;
import org.pircsi.store.pack.Packed;
import org.pircsi.store.pack.VerbatimPacker;
import org.pircsi.store.source.Dialect;
import org.pircsi.store.source.DirectorySource;
import org.pircsi.store.source.LineSource;
import org.pircsi.store.source.SourceFile;
import org.pircsi.store.source.SourceListener;
import org.pircsi.store.source.TableSource;

/** Joins each kind of input to its reader and its layout. */
final class Inputs {
  private Inputs() {}

  static Packed pack(Path input, Settings settings, Job job) throws IOException {
    KeyFolding folding = new KeyFolding(settings.ignoreCase, settings.normalization);
    SourceListener reading = job.listener().forReading();
    return switch (settings.kind) {
      case RECORDS -> VerbatimPacker.pack(input, job);
      case SET ->
          new KeyedPacker(settings.kind, folding, job)
              .pack(sink -> LineSource.read(input, settings.encoding, sink, reading));
      case TABLE ->
          new KeyedPacker(settings.kind, folding, job)
              .pack(sink -> TableSource.read(input, dialect(settings), sink, reading));
      case FILES -> new DirectoryPacker(list(input, settings, job), folding, job).pack();
    };
  }

  private static Dialect dialect(Settings settings) {
    return new Dialect(
        settings.keyColumn,
        settings.header,
        settings.delimiter,
        settings.quotes,
        settings.encoding,
        settings.headerLine,
        settings.format);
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
    return files;
  }
}
