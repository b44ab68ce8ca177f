package org.pircsi.store;

/** What one update may do. How it reads its input is stored in the database. Immutable. */
public final class UpdateOptions {
  private final boolean allowEmpty;

  private UpdateOptions(boolean allowEmpty) {
    this.allowEmpty = allowEmpty;
  }

  /** {@return options that refuse to delete every key, as a failed download would} */
  public static UpdateOptions defaults() {
    return new UpdateOptions(false);
  }

  /** {@return these options, but publishing even an input with no keys} */
  public UpdateOptions withAllowEmpty() {
    return new UpdateOptions(true);
  }

  boolean allowsEmpty() {
    return allowEmpty;
  }
}
