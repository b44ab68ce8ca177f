package org.pircsi.store.source;

/** Counts the lines of one kind, so that a single note can speak for all of them. */
final class Tally {
  private long count;
  private long first;

  void add(long line) {
    if (count++ == 0) {
      first = line;
    }
  }

  long count() {
    return count;
  }

  long first() {
    return first;
  }

  /** Notes, for instance, "skipped 3 rows with no key (the first is on line 7)". */
  void report(SourceListener listener, String verb, String noun, String detail) {
    if (count == 1) {
      listener.note(verb + " 1 " + noun + " " + detail + " (line " + first + ")");
    } else if (count > 1) {
      listener.note(
          verb + " " + count + " " + noun + "s " + detail + " (first on line " + first + ")");
    }
  }
}
