package org.pircsi.store.sort;

import java.util.Arrays;

/**
 * Names of 128 bits with a number each, in memory. They are hashes, so they sort in linear time.
 */
final class NameBatch {
  private static final int WORDS = 3;
  private static final int DIGIT_BITS = 10;

  private long[] entries = new long[WORDS << DIGIT_BITS];
  private long[] spare = entries.clone();
  private int end;

  void add(long high, long low, long value) {
    if (end == entries.length) {
      entries = Arrays.copyOf(entries, 2 * end);
      spare = new long[entries.length];
    }
    entries[end++] = high;
    entries[end++] = low;
    entries[end++] = value;
  }

  int size() {
    return end / WORDS;
  }

  long high(int number) {
    return entries[WORDS * number];
  }

  long low(int number) {
    return entries[WORDS * number + 1];
  }

  long value(int number) {
    return entries[WORDS * number + 2];
  }

  void clear() {
    end = 0;
  }

  /** Sorts names that share some first bits, and keeps each once, with its largest number. */
  void sort(int sharedBits) {
    distribute(entries, spare, Long.SIZE - sharedBits - 2 * DIGIT_BITS);
    distribute(spare, entries, Long.SIZE - sharedBits - DIGIT_BITS);
    int sorted = 0;
    for (int next = 0; next < end; next += WORDS) {
      sorted += insert(entries[next], entries[next + 1], entries[next + 2], sorted);
    }
    end = sorted;
  }

  private void distribute(long[] from, long[] to, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] places = new int[mask + 2];
    for (int at = 0; at < end; at += WORDS) {
      places[((int) (from[at] >>> shift) & mask) + 1] += WORDS;
    }
    for (int digit = 0; digit < mask; digit++) {
      places[digit + 1] += places[digit];
    }
    for (int at = 0; at < end; at += WORDS) {
      int digit = (int) (from[at] >>> shift) & mask;
      int place = places[digit];
      places[digit] = place + WORDS;
      to[place] = from[at];
      to[place + 1] = from[at + 1];
      to[place + 2] = from[at + 2];
    }
  }

  /** Returns the words by which the sorted part grew. */
  private int insert(long high, long low, long value, int sorted) {
    int at = sorted;
    for (; at > 0; at -= WORDS) {
      int order =
          entries[at - WORDS] == high
              ? Long.compareUnsigned(entries[at - WORDS + 1], low)
              : Long.compareUnsigned(entries[at - WORDS], high);
      if (order == 0) {
        entries[at - 1] = Math.max(entries[at - 1], value);
        return 0;
      }
      if (order < 0) {
        break;
      }
    }
    for (int word = sorted - 1; word >= at; word--) {
      entries[word + WORDS] = entries[word];
    }
    entries[at] = high;
    entries[at + 1] = low;
    entries[at + 2] = value;
    return WORDS;
  }
}
