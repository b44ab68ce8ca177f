package org.pircsi.store;

import java.util.List;
import java.util.Optional;
import org.pircsi.api.Description;
import org.pircsi.store.pack.KeyChanges;

/** What {@link Packer#update} did, or in a dry run would have done. */
public final class UpdateReport {
  /** How wallets get from the old version to the new. */
  record Passage(
      int changedRecords, long differenceBytes, long oldestVersion, Optional<String> syncCause) {}

  private final Description before;
  private final Optional<Description> next;
  private final boolean dryRun;
  private final KeyChanges keys;
  private final Passage passage;
  private final List<String> warnings;

  UpdateReport(
      Description before,
      Optional<Description> next,
      boolean dryRun,
      KeyChanges keys,
      Passage passage,
      List<String> warnings) {
    this.before = before;
    this.next = next;
    this.dryRun = dryRun;
    this.keys = keys;
    this.passage = passage;
    this.warnings = List.copyOf(warnings);
  }

  /** {@return the version that is current now} */
  public Description description() {
    return dryRun ? before : next.orElse(before);
  }

  /** {@return whether there is a new version; an unchanged input or a dry run makes none} */
  public boolean published() {
    return next.isPresent() && !dryRun;
  }

  /**
   * {@return the version that was published, or in a dry run would be; none if nothing changes}
   *
   * @since 1.1
   */
  public Optional<Description> newVersion() {
    return next;
  }

  /**
   * {@return the number of keys that are new}
   *
   * @since 1.1
   */
  public long keysAdded() {
    return keys.added();
  }

  /**
   * {@return the number of keys that stay, with other values, spellings or counts}
   *
   * @since 1.1
   */
  public long keysChanged() {
    return keys.changed();
  }

  /**
   * {@return the number of keys that are gone}
   *
   * @since 1.1
   */
  public long keysRemoved() {
    return keys.removed();
  }

  /**
   * {@return what the publisher should look into: a loss of more than a tenth of the keys, or a
   * change of signing key}
   *
   * @since 1.1
   */
  public List<String> warnings() {
    return warnings;
  }

  /** {@return the records that differ from the previous version; all of them in a new layout} */
  public int changedRecords() {
    return passage.changedRecords();
  }

  /** {@return the bytes that a wallet downloads for this update, or 0 if there is no difference} */
  public long differenceBytes() {
    return passage.differenceBytes();
  }

  /** {@return the oldest version from which a wallet can still catch up} */
  public long oldestVersion() {
    return passage.oldestVersion();
  }

  /** {@return why every wallet must sync again, if it must} */
  public Optional<String> newSyncCause() {
    return passage.syncCause();
  }
}
