package org.pircsi.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.FileLayout;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.source.SourceFile;

/** Packs files a record each, or in a keyed layout where that cannot be done or wastes too much. */
public final class DirectoryPacker {
  /** A new database is at most this many times its files, with room for its header and manifest. */
  private static final double MOST_TIMES_INPUT = 2.8;

  /** So small a database is no burden, and keeps its indices however uneven its files are. */
  private static final long NEGLIGIBLE_BYTES = 1 << 16;

  // An update keeps its layout through much more, since a new one makes every wallet sync again.
  private static final long TOLERATED_PADDING = 1 << 28;
  private static final int TOLERATED_PADDING_FACTOR = 4;

  /** Keeps the locator well within a manifest. */
  private static final int MAX_FILES = 1 << 20;

  private final List<SourceFile> files;
  private final KeyFolding folding;
  private final Job job;
  private final long largest;
  private final long contentBytes;

  /** Takes the files in path order. */
  public DirectoryPacker(List<SourceFile> files, KeyFolding folding, Job job) {
    this.files = files;
    this.folding = folding;
    this.job = job;
    this.largest = files.stream().mapToLong(SourceFile::size).max().orElse(0);
    this.contentBytes = files.stream().mapToLong(SourceFile::size).sum();
  }

  public Packed pack() throws IOException {
    files.forEach(DirectoryPacker::checkSize);
    if (job.previousLayout(KeyedLayout.class).isPresent()) {
      return packKeyed();
    }
    FileRecords records = new FileRecords(files, folding, job);
    Optional<String> newLayoutCause = Optional.empty();
    Optional<FileLayout> old = job.previousLayout(FileLayout.class);
    if (old.isPresent()) {
      int kept = old.get().shape().recordLength();
      long tolerated = Math.max(TOLERATED_PADDING, TOLERATED_PADDING_FACTOR * contentBytes);
      newLayoutCause = obstacle(records, kept, padding(kept) > tolerated);
      if (newLayoutCause.isEmpty()) {
        if (balloons(kept)) {
          job.listener().note("most of the database is padding; a new pack would be much smaller");
        }
        return new Packed(
            records.writeOver(job.previous().orElseThrow(), old.get()), newLayoutCause);
      }
    }
    int length = job.recordLength().orElse(roomyLength());
    Optional<String> obstacle = obstacle(records, length, balloons(length));
    if (obstacle.isEmpty()) {
      return new Packed(records.writeInOrder(length), newLayoutCause);
    }
    job.listener()
        .note(
            "files share records and are found by path only, not by index, because "
                + obstacle.get());
    return new Packed(packKeyed().layout(), newLayoutCause);
  }

  private static void checkSize(SourceFile file) {
    if (file.size() > SortedEntries.MAX_VALUE_BYTES) {
      throw PircsiException.invalid(
          "%s has more than the %d MiB that a file in a directory may have;"
              + " move it out, and pack it alone with --record-size",
          FileBytes.shown(file), SortedEntries.MAX_VALUE_BYTES >> 20);
    }
  }

  /** Leaves the largest file some room to grow before an update needs a new layout. */
  private int roomyLength() {
    long length = FileLayout.FRAMING + largest + largest / 16 + 64;
    return (int) Math.min(Shape.MAX_RECORD_LENGTH, length / 16 * 16);
  }

  private long padding(int length) {
    return (long) files.size() * length - contentBytes;
  }

  /**
   * Files of much the same size have little padding, even if they are so tiny that framing tells.
   */
  private boolean balloons(int length) {
    long total = (long) files.size() * length;
    return job.recordLength().isEmpty()
        && total > Math.max(NEGLIGIBLE_BYTES, MOST_TIMES_INPUT * contentBytes)
        && 2 * largest * files.size() > 3 * contentBytes;
  }

  /** Why the files cannot each have a record of some length. */
  private Optional<String> obstacle(FileRecords records, int length, boolean wasteful) {
    if (largest > length - FileLayout.FRAMING) {
      return Optional.of(
          "a file of " + largest + " bytes does not fit in a record of " + length + " bytes");
    }
    if (wasteful && job.recordLength().isEmpty()) {
      return Optional.of(
          "a record for each file would add "
              + (padding(length) >> 10)
              + " KiB of padding; --record-size "
              + length
              + " gives each its own anyway");
    }
    if (files.size() > MAX_FILES) {
      return Optional.of("there are more than " + MAX_FILES + " files");
    }
    return records.keysAreDistinct()
        ? Optional.empty()
        : Optional.of("some paths differ only in case or normalisation");
  }

  private Packed packKeyed() throws IOException {
    Meter meter = new Meter(job.listener(), Meter.READING, contentBytes);
    return new KeyedPacker(Kind.FILES, folding, job)
        .pack(
            sink -> {
              for (SourceFile file : files) {
                sink.accept(file.key().getBytes(UTF_8), FileBytes.read(file));
                meter.add(file.size());
              }
            });
  }
}
