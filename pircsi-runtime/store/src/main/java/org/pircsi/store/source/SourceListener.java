package org.pircsi.store.source;

/** Hears how far the reading of a source has come, and what was assumed or left out. */
public interface SourceListener {
  /**
   * Reports progress.
   *
   * @param done the bytes of the file read so far, before any decompression
   * @param total the file's size, or 0 if it is unknown, as for a pipe
   */
  void progress(long done, long total);

  /**
   * Reports something that the user should know.
   *
   * @param message one line of text
   */
  void note(String message);
}
