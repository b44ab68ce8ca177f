package org.pircsi.store.pack;

import org.pircsi.store.source.SourceListener;

/** Hears how the work goes. */
public interface Progress {
  /** Reports bytes done in a phase; the total is negative if it is unknown. */
  void progress(String phase, long done, long total);

  void note(String text);

  /** A listener for an input's reader that reports here. */
  default SourceListener forReading() {
    return new SourceListener() {
      @Override
      public void progress(long done, long total) {
        Progress.this.progress(Meter.READING, done, total == 0 ? -1 : total);
      }

      @Override
      public void note(String message) {
        Progress.this.note(message);
      }
    };
  }
}
