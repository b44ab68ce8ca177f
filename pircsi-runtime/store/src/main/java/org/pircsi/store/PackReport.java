package org.pircsi.store;

import org.pircsi.api.Description;

/** What {@link Packer#pack} wrote. */
public final class PackReport {
  private final Description description;
  private final long fileBytes;

  PackReport(Description description, long fileBytes) {
    this.description = description;
    this.fileBytes = fileBytes;
  }

  /** {@return the new database's first version} */
  public Description description() {
    return description;
  }

  /** {@return the length of the database file} */
  public long fileBytes() {
    return fileBytes;
  }
}
