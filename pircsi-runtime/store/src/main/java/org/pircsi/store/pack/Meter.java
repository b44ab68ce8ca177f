package org.pircsi.store.pack;

/** Counts the bytes done in one phase, and tells the listener now and then, and at the end. */
final class Meter {
  static final String READING = "reading";
  static final String SORTING = "sorting";
  static final String WRITING = "writing";
  static final String COMPARING = "comparing";
  static final String VERIFYING = "verifying";

  private static final int REPORT_BYTES = 1 << 18;

  private final Progress listener;
  private final String phase;
  private final long total;
  private long done;
  private long reported;

  Meter(Progress listener, String phase, long total) {
    this.listener = listener;
    this.phase = phase;
    this.total = total;
  }

  void add(long bytes) {
    done += bytes;
    if (done - reported >= REPORT_BYTES || done == total) {
      reported = done;
      listener.progress(phase, done, total);
    }
  }
}
