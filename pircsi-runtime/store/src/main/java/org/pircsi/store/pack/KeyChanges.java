package org.pircsi.store.pack;

/**
 * How the keys of one version differ from those of the version before.
 *
 * @param added the keys that are new
 * @param changed the keys that stay, with other values, spellings or counts
 * @param removed the keys that are gone
 */
public record KeyChanges(long added, long changed, long removed) {
  public static final KeyChanges NONE = new KeyChanges(0, 0, 0);
}
