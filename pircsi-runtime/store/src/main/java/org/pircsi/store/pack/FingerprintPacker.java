package org.pircsi.store.pack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.sort.NameSorter;
import org.pircsi.store.source.HashSink;

/** Packs keys or hashes of any number into a {@link FingerprintLayout}: sort, plan, write. */
public final class FingerprintPacker {
  /** A kept layout spares every wallet a sync, so a lookup may grow to this many records. */
  private static final int TOLERATED_RECORDS = 8;

  private static final int NAME_BYTES = 2 * Long.BYTES;

  /** Reads an input of hashes once. */
  public interface HashInput {
    void readInto(HashSink sink) throws IOException;
  }

  private final Job job;
  private final Optional<FingerprintLayout> old;
  private final Hasher hasher;
  private final ByteBuffer name = ByteBuffer.allocate(Sha256.LENGTH);

  /** The previous version's, or else known from the first hash on. */
  private @Nullable KeyFolding hashRule;

  public FingerprintPacker(Job job) {
    this.job = job;
    this.old = job.previousLayout(FingerprintLayout.class);
    this.hasher = new Hasher(job.id());
    this.hashRule = old.filter(it -> it.keyCount() > 0).map(it -> it.folding()).orElse(null);
    if (job.recordLength().orElse(Integer.MAX_VALUE) < FingerprintLayout.LEAST_RECORD_LENGTH) {
      throw PircsiException.invalid(
          "--record-size must be at least %d bytes for fingerprints",
          FingerprintLayout.LEAST_RECORD_LENGTH);
    }
  }

  /** Packs the SHA-1 or NTLM hashes of passwords, with their counts. */
  public Packed packHashes(HashInput input) throws IOException {
    try (NameSorter names = new NameSorter(job::scratch, NameSorter.RUN_LENGTH)) {
      removals()
          .readInto(
              (key, value) -> {
                throw PircsiException.invalid("this database holds hashes; list those to remove");
              },
              (hash, count) -> add(names, checked(hash), FingerprintGroup.TO_REMOVE));
      input.readInto((hash, count) -> add(names, checked(hash), stored(count)));
      KeyFolding fallback = old.map(FingerprintLayout::folding).orElse(KeyFolding.SHA1);
      return pack(names, hashRule == null ? fallback : hashRule);
    }
  }

  /** Packs a set. */
  public Packed packKeys(KeyFolding folding, KeyedPacker.Input input) throws IOException {
    try (NameSorter names = new NameSorter(job::scratch, NameSorter.RUN_LENGTH)) {
      removals()
          .readKeysInto((key, value) -> add(names, folding.apply(key), FingerprintGroup.TO_REMOVE));
      input.readInto((key, value) -> add(names, KeyedPacker.folded(folding, key), stored(0)));
      return pack(names, folding);
    }
  }

  private Removals removals() {
    return job.removals().orElse(Removals.NONE);
  }

  private static long stored(long count) {
    if (count < 0 || count == Long.MAX_VALUE) {
      throw PircsiException.invalid("a count of %d is out of range", count);
    }
    return count + 1;
  }

  private byte[] checked(byte[] hash) {
    KeyFolding rule =
        hash.length == KeyFolding.NTLM.rule().hashLength() ? KeyFolding.NTLM : KeyFolding.SHA1;
    if (hashRule == null) {
      hashRule = rule;
    } else if (hashRule.rule() != rule.rule()) {
      throw PircsiException.invalid(
          "the input has %s hashes, and the database %s hashes; one database holds one kind",
          rule.rule(), hashRule.rule());
    }
    return hash;
  }

  private void add(NameSorter names, byte[] foldedKey, long value) throws IOException {
    hasher.name(foldedKey, name.array());
    names.add(name.getLong(0), name.getLong(Long.BYTES), value);
  }

  private Packed pack(NameSorter names, KeyFolding folding) throws IOException {
    Meter meter = new Meter(job.listener(), Meter.SORTING, NAME_BYTES * names.added());
    names.sort(count -> meter.add(NAME_BYTES * count));
    return job.removals().isPresent() ? packChanges(names, folding) : packWhole(names, folding);
  }

  private Packed packWhole(NameSorter names, KeyFolding folding) throws IOException {
    long repeats = names.added() - names.size();
    if (repeats > 0 && folding.rule().hashes()) {
      job.listener().note(repeats + " of the lines repeated a hash; each keeps its largest count");
    }
    WholeFingerprints fresh =
        new WholeFingerprints(names, FingerprintPlanner.bitsFor(names.size()));
    Optional<KeyChanges> changes = Optional.empty();
    if (old.isPresent()) {
      WholeFingerprints entries = new WholeFingerprints(names, old.get().coding().bits());
      changes = Optional.of(entries.changesFrom(job.previous().orElseThrow(), old.get()));
      FingerprintPlacer kept = FingerprintPlacer.like(old.get()).survey(entries);
      if (isTolerable(kept)) {
        return write(entries, kept, true, folding, names.size(), changes);
      }
    }
    FingerprintPlacer fit =
        FingerprintPlanner.fresh(fresh, folding.rule().hashes(), job.recordLength());
    return write(fresh, fit, false, folding, names.size(), changes);
  }

  private Packed packChanges(NameSorter names, KeyFolding folding) throws IOException {
    FingerprintLayout before = old.orElseThrow();
    ChangedFingerprints entries =
        new ChangedFingerprints(job.previous().orElseThrow(), before, names);
    FingerprintPlacer fit = FingerprintPlacer.like(before).survey(entries);
    boolean kept = isTolerable(fit);
    if (!kept) {
      fit = FingerprintPlanner.fresh(entries, before.coding().hasCounts(), job.recordLength());
    }
    entries.report(job.listener());
    KeyChanges changes = entries.keyChanges();
    long keyCount = before.keyCount() + changes.added() - changes.removed();
    return write(entries, fit, kept, folding, keyCount, Optional.of(changes));
  }

  private boolean isTolerable(FingerprintPlacer kept) {
    return kept.withinLimits()
        && kept.recordsPerKey() <= Math.max(TOLERATED_RECORDS, old.orElseThrow().recordsPerKey());
  }

  /** In a kept layout, K and T never shrink. */
  private Packed write(
      Fingerprints entries,
      FingerprintPlacer fit,
      boolean kept,
      KeyFolding folding,
      long keyCount,
      Optional<KeyChanges> changes)
      throws IOException {
    int leastCount = kept ? old.orElseThrow().shape().recordCount() : 1;
    int leastPerKey = kept ? old.orElseThrow().recordsPerKey() : 1;
    FingerprintLayout layout =
        new FingerprintLayout(
            new Shape(job.id(), (int) Math.max(leastCount, fit.recordCount()), fit.recordLength()),
            folding,
            fit.coding(),
            keyCount,
            fit.shortCount(),
            fit.homes(),
            (int) Math.max(leastPerKey, fit.recordsPerKey()));
    FingerprintWriter.write(entries, layout, job);
    return new Packed(
        layout, old.filter(it -> !kept).map(it -> "the keys have outgrown the old one"), changes);
  }
}
