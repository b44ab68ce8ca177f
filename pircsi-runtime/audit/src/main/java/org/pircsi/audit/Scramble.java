package org.pircsi.audit;

/**
 * A fixed, well-mixed sequence (SplitMix64), so that walks and estimates give the same result on
 * every run. It is no secret and never reaches a real query.
 */
final class Scramble {
  private long state;

  int below(int bound) {
    state += 0x9E3779B97F4A7C15L;
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return (int) (((bits >>> Integer.SIZE) * bound) >>> Integer.SIZE);
  }
}
