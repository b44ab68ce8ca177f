package org.pircsi.store.sort;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * An external sort of names of 128 bits, each with a number that is not negative. A name that comes
 * again keeps its largest number. Time is linear, since names are hashes. They lie on disk in
 * slices, by their first bits, so that each slice's room is freed as soon as it has been read.
 */
public final class NameSorter implements Closeable {
  /** Keeps the sort to 48 MiB, and two billion names to two thousand runs. */
  public static final int RUN_LENGTH = 1 << 20;

  private static final int SLICE_BITS = 4;
  private static final int SLICES = 1 << SLICE_BITS;
  private static final int MERGE_BYTES = 1 << 25;

  /** A window of the merge holds about this share of a run's length, to stay in the cache. */
  private static final int WINDOWS_PER_RUN = 16;

  /** Opens empty files. */
  public interface Files {
    Scratch open() throws IOException;
  }

  /** Takes names in ascending order, as unsigned numbers. */
  public interface Sink {
    void accept(long high, long low, long value) throws IOException;
  }

  private final Files files;
  private final int runLength;
  private final NameBatch batch = new NameBatch();
  private final List<NameRuns> slices = new ArrayList<>();
  private long added;

  public NameSorter(Files files, int runLength) {
    this.files = files;
    this.runLength = runLength;
  }

  public void add(long high, long low, long value) throws IOException {
    if (batch.size() == runLength) {
      spill();
    }
    batch.add(high, low, value);
    added++;
  }

  /** The names that were added, repeats included. */
  public long added() {
    return added;
  }

  /** The names on disk: after {@link #sort}, the distinct ones. */
  public long size() {
    return slices.stream().mapToLong(NameRuns::size).sum();
  }

  private void spill() throws IOException {
    while (slices.size() < SLICES) {
      slices.add(new NameRuns(files.open()));
    }
    batch.sort(0);
    for (int i = 0; i < batch.size(); i++) {
      slices.get((int) (batch.high(i) >>> (Long.SIZE - SLICE_BITS))).add(batch, i);
    }
    slices.forEach(NameRuns::endRun);
    batch.clear();
  }

  /** Ends the adding. The listener hears how many more of the added names are in order. */
  public void sort(LongConsumer progress) throws IOException {
    spill();
    progress.accept(added - size());
    for (int slice = 0; slice < SLICES; slice++) {
      try (NameRuns runs = slices.set(slice, new NameRuns(files.open()))) {
        merge(runs, slice, progress);
      }
    }
  }

  /** Takes from every run the names with the same first bits, and sorts them in memory. */
  private void merge(NameRuns from, int slice, LongConsumer progress) throws IOException {
    NameRuns merged = slices.get(slice);
    List<NameRuns.Run> runs = from.open(MERGE_BYTES);
    int windowBits =
        Long.SIZE - Long.numberOfLeadingZeros(from.size() * WINDOWS_PER_RUN / runLength);
    int shift = Long.SIZE - SLICE_BITS - windowBits;
    for (long window = (long) slice << windowBits; window >>> windowBits == slice; window++) {
      for (NameRuns.Run run : runs) {
        for (; !run.ended && run.high >>> shift == window; run.advance()) {
          batch.add(run.high, run.low, run.value);
        }
      }
      progress.accept(batch.size());
      batch.sort(SLICE_BITS + windowBits);
      for (int i = 0; i < batch.size(); i++) {
        merged.add(batch, i);
      }
      batch.clear();
    }
    merged.endRun();
  }

  /** Hands over the sorted names. The last reading deletes them as it goes. */
  public void read(Sink sink, boolean last) throws IOException {
    for (NameRuns slice : slices) {
      for (NameRuns.Run run = slice.open(MERGE_BYTES).get(0); !run.ended; run.advance()) {
        sink.accept(run.high, run.low, run.value);
      }
      if (last) {
        slice.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (NameRuns slice : slices) {
      slice.close();
    }
  }
}
