package org.pircsi.store.pack;

/** Hears how the work goes. */
public interface Progress {
  /** Reports bytes done in a phase; the total is negative if it is unknown. */
  void progress(String phase, long done, long total);

  void note(String text);
}
