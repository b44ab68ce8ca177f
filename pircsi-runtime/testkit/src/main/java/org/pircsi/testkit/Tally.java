package org.pircsi.testkit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** How often each trait showed in independent transcripts of the same demands. */
final class Tally {
  /** The chance that one comparison convicts a scheme that leaks nothing. */
  private static final double FALSE_ALARM = 1e-9;

  private static final int[] NEVER = {};

  private final String demands;
  private final Map<String, int[]> counts = new HashMap<>();
  private int samples;

  Tally(int[] demands) {
    this.demands = Arrays.toString(demands);
  }

  void add(Transcript transcript) {
    samples++;
    transcript.traits().forEach(this::count);
  }

  private void count(String group, BitSet shown) {
    int[] known = counts.getOrDefault(group, NEVER);
    int[] grown = known.length < shown.length() ? Arrays.copyOf(known, shown.length()) : known;
    for (int bit = shown.nextSetBit(0); bit >= 0; bit = shown.nextSetBit(bit + 1)) {
      grown[bit]++;
    }
    counts.put(group, grown);
  }

  /**
   * A trait whose counts differ by more than chance allows. With n samples each, two counts of one
   * distribution differ by d with a chance of at most 2 exp(-d^2/n), by Hoeffding's inequality.
   */
  Optional<String> evidenceAgainst(Tally other) {
    Set<String> groups = new TreeSet<>(counts.keySet());
    groups.addAll(other.counts.keySet());
    long traits = groups.stream().mapToLong(group -> width(group, other)).sum();
    double allowed = Math.sqrt(samples * Math.log(2 * Math.max(1, traits) / FALSE_ALARM));
    for (String group : groups) {
      int width = width(group, other);
      int[] ours = Arrays.copyOf(counts.getOrDefault(group, NEVER), width);
      int[] theirs = Arrays.copyOf(other.counts.getOrDefault(group, NEVER), width);
      for (int bit = 0; bit < width; bit++) {
        if (Math.abs(ours[bit] - theirs[bit]) > allowed) {
          return Optional.of(
              String.format(
                  Locale.ROOT,
                  "bit %d of %s is set in %d of %d lookups of %s, and in %d of %s",
                  bit,
                  group,
                  ours[bit],
                  samples,
                  demands,
                  theirs[bit],
                  other.demands));
        }
      }
    }
    return Optional.empty();
  }

  private int width(String group, Tally other) {
    return Math.max(
        counts.getOrDefault(group, NEVER).length, other.counts.getOrDefault(group, NEVER).length);
  }
}
