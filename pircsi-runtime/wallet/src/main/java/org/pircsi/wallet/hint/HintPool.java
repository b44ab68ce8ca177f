package org.pircsi.wallet.hint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unspent hints in ascending order of number, which is the order of the walk. */
public final class HintPool {
  private final Hint[] hints;
  private final int[] numbers;
  private final Map<Integer, List<Hint>> byExtra = new HashMap<>();

  /** Hints are mostly spent near the front, so a removal moves the front up. */
  private int head;

  public HintPool(List<Hint> ascending) {
    hints = ascending.toArray(new Hint[0]);
    numbers = new int[hints.length];
    for (int i = 0; i < hints.length; i++) {
      numbers[i] = hints[i].number();
      for (int index : hints[i].extras()) {
        noteExtra(hints[i], index);
      }
    }
  }

  public int size() {
    return hints.length - head;
  }

  public Hint get(int position) {
    return hints[head + position];
  }

  public int numberAt(int position) {
    return numbers[head + position];
  }

  /** The position of a hint's number, or -1 if it is spent. */
  public int positionOf(int number) {
    int found = Arrays.binarySearch(numbers, head, numbers.length, number);
    return found < 0 ? -1 : found - head;
  }

  /** The position of the first hint that has an index as an extra, or the size if none has. */
  public int firstWithExtra(int index) {
    int first = size();
    for (Hint hint : byExtra.getOrDefault(index, List.of())) {
      first = Math.min(first, positionOf(hint.number()));
    }
    return first;
  }

  /** Adds an index to an unspent hint's support. The hint owes its record. */
  public void addExtra(Hint hint, int index) {
    hint.owe(index);
    noteExtra(hint, index);
  }

  public void remove(Hint hint) {
    int position = positionOf(hint.number());
    System.arraycopy(hints, head, hints, head + 1, position);
    System.arraycopy(numbers, head, numbers, head + 1, position);
    head++;
    for (int index : hint.extras()) {
      byExtra.computeIfPresent(
          index, (unused, holders) -> holders.remove(hint) && holders.isEmpty() ? null : holders);
    }
  }

  public Hint[] toArray() {
    return Arrays.copyOfRange(hints, head, hints.length);
  }

  private void noteExtra(Hint hint, int index) {
    byExtra.computeIfAbsent(index, unused -> new ArrayList<>(2)).add(hint);
  }
}
