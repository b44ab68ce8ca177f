package org.pircsi.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.source.ErrorPage;
import org.pircsi.store.source.Input;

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
    try (InputStream in = Input.open(input)) {
      for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        if (done == 0 && job.previous().isPresent()) {
          byte[] head = Arrays.copyOf(buffer, Math.min(count, ErrorPage.HEAD_LENGTH));
          refuseErrorPage(head, input, job.previous().get());
        }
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
          Input.label(input), Shape.MAX_RECORD_COUNT, length);
    }
  }

  /** Any bytes are records, but a web page in place of other data is a failed download. */
  private static void refuseErrorPage(byte[] head, Path input, DatabaseFile old)
      throws IOException {
    if (isMarkup(head) && !isMarkup(old.records(0).readNBytes(ErrorPage.HEAD_LENGTH))) {
      throw PircsiException.invalid(
          "%s is an HTML or XML page, as a failed download leaves, and the database is not;"
              + " fetch it again, or pack it anew",
          Input.label(input));
    }
  }

  private static boolean isMarkup(byte[] head) {
    return ErrorPage.isMarkup(new String(head, UTF_8).replace("\uFEFF", ""));
  }
}
