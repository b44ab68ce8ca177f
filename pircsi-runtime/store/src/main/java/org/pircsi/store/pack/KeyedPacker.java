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
    try (Scratch index = job.scratch();
        Scratch bodies = job.scratch()) {
      SortedEntries entries = new SortedEntries(kind, folding, index, bodies);
      sort(input, entries);
      Packed packed = plan(entries);
      KeyedLayout layout = (KeyedLayout) packed.layout();
      if (job.previousLayout(KeyedLayout.class).filter(layout::locatesLike).isEmpty()) {
        entries.largest().report(layout, entries.encodedBytes(), job.listener());
      }
      StreamWriter.write(entries, layout, job);
      return packed;
    }
  }

  private void sort(Input input, SortedEntries entries) throws IOException {
    try (Scratch runs = job.scratch()) {
      EntrySorter sorter = new EntrySorter(runs, EntrySorter.RUN_BYTES);
      Hasher hasher = new Hasher(job.id());
      EntrySink adding =
          (key, value) ->
              sorter.add(KeyedLayout.hash(hasher.name(folded(folding, key))), key, value);
      if (job.removals().isEmpty()) {
        input.readInto(adding);
        drain(sorter, entries);
        return;
      }
      job.removals().get().readKeysInto((key, value) -> adding.accept(key, ChangedEntries.REMOVAL));
      input.readInto((key, value) -> adding.accept(key, ChangedEntries.addition(value)));
      StoredEntries stored =
          new StoredEntries(
              job.previousLayout(KeyedLayout.class).orElseThrow(),
              job.previous().orElseThrow().records(0));
      ChangedEntries changed = new ChangedEntries(stored, folding, entries);
      drain(sorter, changed);
      changed.finish(job.listener());
    }
  }

  private void drain(EntrySorter sorter, EntrySorter.Sink sink) throws IOException {
    Meter meter = new Meter(job.listener(), Meter.SORTING, sorter.byteCount());
    sorter.drain(
        (hash, key, value) -> {
          sink.accept(hash, key, value);
          meter.add((long) key.length + value.length);
        });
  }

  /** Folds a key of an input, and refuses one that is too long for that. */
  static byte[] folded(KeyFolding folding, byte[] key) {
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
