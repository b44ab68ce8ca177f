package org.pircsi.store;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;

/** What {@link Packer#update} did. */
public final class UpdateReport {
  private final Description description;
  private final boolean published;
  private final int changedRecords;
  private final long differenceBytes;
  private final long oldestVersion;
  private final @Nullable String newSyncCause;

  private UpdateReport(
      Description description,
      boolean published,
      int changedRecords,
      long differenceBytes,
      long oldestVersion,
      @Nullable String newSyncCause) {
    this.description = description;
    this.published = published;
    this.changedRecords = changedRecords;
    this.differenceBytes = differenceBytes;
    this.oldestVersion = oldestVersion;
    this.newSyncCause = newSyncCause;
  }

  static UpdateReport unchanged(Description current, long oldestVersion) {
    return new UpdateReport(current, false, 0, 0, oldestVersion, null);
  }

  static UpdateReport stepped(Description next, int changed, long bytes, long oldestVersion) {
    return new UpdateReport(next, true, changed, bytes, oldestVersion, null);
  }

  static UpdateReport needingSync(Description next, int changed, String cause) {
    return new UpdateReport(next, true, changed, 0, next.version(), cause);
  }

  /** {@return the version that is current now} */
  public Description description() {
    return description;
  }

  /** {@return whether there is a new version; an unchanged input makes none} */
  public boolean published() {
    return published;
  }

  /** {@return the records that differ from the previous version; all of them in a new layout} */
  public int changedRecords() {
    return changedRecords;
  }

  /** {@return the bytes that a wallet downloads for this update, or 0 if there is no difference} */
  public long differenceBytes() {
    return differenceBytes;
  }

  /** {@return the oldest version from which a wallet can still catch up} */
  public long oldestVersion() {
    return oldestVersion;
  }

  /** {@return why every wallet must sync again, if it must} */
  public Optional<String> newSyncCause() {
    return Optional.ofNullable(newSyncCause);
  }
}
