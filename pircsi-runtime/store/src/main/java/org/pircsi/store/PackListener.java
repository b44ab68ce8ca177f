package org.pircsi.store;

/** Hears how packing, updating or verifying goes, on the calling thread. */
public interface PackListener {
  /** Hears nothing. */
  PackListener SILENT = new PackListener() {};

  /**
   * Reports progress within a phase.
   *
   * @param phase one lower-case word, such as {@code reading} or {@code writing}
   * @param done the bytes done in this phase
   * @param total the bytes in this phase, or a negative number if that is unknown
   */
  default void progress(String phase, long done, long total) {}

  /**
   * Reports something that the user should know, such as a file that was left out.
   *
   * @param text the note, which may quote file names
   */
  default void note(String text) {}
}
