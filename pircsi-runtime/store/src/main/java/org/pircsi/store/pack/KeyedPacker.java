package org.pircsi.store.pack;

import java.io.IOException;
import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.sort.EntrySorter;
import org.pircsi.store.sort.Scratch;
import org.pircsi.store.source.EntrySink;

/** Packs keys and values of any number into a {@link KeyedLayout}: sort, plan, write. */
public final class KeyedPacker {
  private static final int NOTEWORTHY_BYTES_PER_KEY = 1 << 20;

  /** Reads an input once. */
  public interface Input {
    void readInto(EntrySink sink) throws IOException;
  }

  private final Kind kind;
  private final KeyFolding folding;
  private final Job job;

  public KeyedPacker(Kind kind, KeyFolding folding, Job job) {
    this.kind = kind;
    this.folding = folding;
    this.job = job;
  }

  public Packed pack(Input input) throws IOException {
    try (Scratch index = scratch();
        Scratch bodies = scratch()) {
      SortedEntries entries = new SortedEntries(kind, folding, index, bodies);
      sort(input, entries);
      Packed packed = plan(entries);
      StreamWriter.write(entries, (KeyedLayout) packed.layout(), job);
      return packed;
    }
  }

  private Scratch scratch() throws IOException {
    return new Scratch(job.destination().scratch());
  }

  private void sort(Input input, SortedEntries entries) throws IOException {
    try (Scratch runs = scratch()) {
      EntrySorter sorter = new EntrySorter(runs, EntrySorter.RUN_BYTES);
      Hasher hasher = new Hasher(job.id());
      input.readInto(
          (key, value) -> sorter.add(KeyedLayout.hash(hasher.name(folded(key))), key, value));
      Meter meter = new Meter(job.listener(), Meter.SORTING, sorter.byteCount());
      sorter.drain(
          (hash, key, value) -> {
            entries.accept(hash, key, value);
            meter.add((long) key.length + value.length);
          });
    }
  }

  private byte[] folded(byte[] key) {
    if (!folding.isExact() && key.length > KeyFolding.MAX_FOLDED_LENGTH) {
      throw PircsiException.invalid(
          "a key has %d bytes, and case and normalisation apply to at most %d;"
              + " shorten it, or pack with exact keys",
          key.length, KeyFolding.MAX_FOLDED_LENGTH);
    }
    return folding.apply(key);
  }

  private Packed plan(SortedEntries entries) throws IOException {
    KeyedPlanner planner = new KeyedPlanner(entries, job.recordLength());
    Optional<KeyedLayout> old = job.previousLayout(KeyedLayout.class);
    Optional<Fit> kept = old.isPresent() ? planner.within(old.get()) : Optional.empty();
    if (kept.isPresent()) {
      return new Packed(
          layout(entries, kept.get(), old.get().shape().recordCount(), old.get().recordsPerKey()),
          Optional.empty());
    }
    Fit fresh = planner.fresh();
    if (fresh.bytesPerKey() >= NOTEWORTHY_BYTES_PER_KEY) {
      job.listener()
          .note(
              "every lookup fetches "
                  + fresh.bytesPerKey()
                  + " bytes, so that the key with the most data looks like any other");
    }
    return new Packed(
        layout(entries, fresh, 1, 1),
        job.previous().map(file -> "the keys and values have outgrown the old one"));
  }

  private KeyedLayout layout(SortedEntries entries, Fit fit, int leastCount, int leastPerKey) {
    int recordCount = (int) Math.max(leastCount, fit.recordCount());
    return new KeyedLayout(
        new Shape(job.id(), recordCount, fit.recordLength()),
        kind,
        folding,
        entries.keyCount(),
        fit.span(),
        (int) Math.max(leastPerKey, fit.recordsPerKey()));
  }
}
