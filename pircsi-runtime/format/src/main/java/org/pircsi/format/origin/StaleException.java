package org.pircsi.format.origin;

/** The origin has a later version of the database than the one asked about. */
public final class StaleException extends Exception {
  private static final long serialVersionUID = 1L;

  private final long currentVersion;

  public StaleException(long currentVersion) {
    super("the database has moved on to version " + currentVersion);
    this.currentVersion = currentVersion;
  }

  public long currentVersion() {
    return currentVersion;
  }
}
