package org.pircsi.model2;

import java.util.Arrays;

/** Sets of indices, as ascending arrays. */
final class Indices {
  private Indices() {}

  /** A set with one more index, which it lacks. */
  static int[] with(int[] set, int index) {
    int place = -1 - Arrays.binarySearch(set, index);
    int[] larger = Arrays.copyOf(set, set.length + 1);
    System.arraycopy(set, place, larger, place + 1, set.length - place);
    larger[place] = index;
    return larger;
  }

  /** A set less one of its indices. */
  static int[] without(int[] set, int index) {
    int place = Arrays.binarySearch(set, index);
    int[] smaller = Arrays.copyOf(set, set.length - 1);
    System.arraycopy(set, place + 1, smaller, place, smaller.length - place);
    return smaller;
  }

  /** The indices at some places, counted from 0, among those in a set. */
  static int[] inside(int[] set, int[] places) {
    int[] indices = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      indices[i] = set[places[i]];
    }
    return indices;
  }

  /** The indices at some places, counted from 0, among those not in a set. */
  static int[] outside(int[] set, int[] places) {
    int[] indices = new int[places.length];
    for (int i = 0, skipped = 0; i < places.length; i++) {
      while (skipped < set.length && set[skipped] <= places[i] + skipped) {
        skipped++;
      }
      indices[i] = places[i] + skipped;
    }
    return indices;
  }
}
