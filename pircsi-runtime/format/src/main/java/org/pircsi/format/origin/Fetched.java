package org.pircsi.format.origin;

import org.pircsi.format.manifest.Manifest;

/** A stored record, and the version that it was read from. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Fetched(int index, byte[] stored, Manifest version) {
  /** Checks the record, and returns what a user who asked for its index gets. */
  public byte[] content() {
    return version.layout().content(index, stored);
  }

  @Override
  public String toString() {
    return "Fetched[secret]";
  }
}
