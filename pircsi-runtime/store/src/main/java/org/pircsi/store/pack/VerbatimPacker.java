package org.pircsi.store.pack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;

/** Cuts a file into records as it is. */
public final class VerbatimPacker {
  private VerbatimPacker() {}

  public static Packed pack(Path input, Job job) throws IOException {
    int length = job.recordLength().orElseThrow();
    long total = Files.isRegularFile(input) ? Files.size(input) : -1;
    checkFits(total, length, input);
    Meter meter = new Meter(job.listener(), Meter.WRITING, total);
    long done = 0;
    byte[] buffer = new byte[1 << 18];
    try (InputStream in = open(input)) {
      for (int count; (count = read(in, buffer, input)) >= 0; ) {
        done += count;
        checkFits(done, length, input);
        job.out().append(buffer, 0, count);
        meter.add(count);
      }
    }
    Shape shape = new Shape(job.id(), (int) Math.max(1, (done + length - 1) / length), length);
    int padding = (int) (shape.byteCount() - done);
    job.out().append(new byte[padding]);
    return new Packed(
        new VerbatimLayout(shape, length - padding),
        job.previous()
            .filter(old -> old.manifest().recordCount() > shape.recordCount())
            .map(old -> "the input has fewer records than before"));
  }

  private static void checkFits(long bytes, int length, Path input) {
    if (bytes > (long) Shape.MAX_RECORD_COUNT * length) {
      throw PircsiException.invalid(
          "%s makes more than %d records of %d bytes; choose a larger --record-size",
          input, Shape.MAX_RECORD_COUNT, length);
    }
  }

  private static InputStream open(Path input) {
    try {
      return Files.newInputStream(input);
    } catch (IOException e) {
      throw FileErrors.cannot("read", input, e);
    }
  }

  private static int read(InputStream in, byte[] buffer, Path input) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw FileErrors.cannot("read", input, e);
    }
  }
}
