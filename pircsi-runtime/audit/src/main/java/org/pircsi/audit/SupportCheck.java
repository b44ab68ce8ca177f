package org.pircsi.audit;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.protocol.Task;

/**
 * Compares the query's distribution across all pairs of demand and support, which are equally
 * likely. The tasks of one pair must come in a row.
 */
final class SupportCheck {
  private final Map<String, Mass> current = new HashMap<>();
  private @Nullable Map<String, Fraction> first;
  private int demand = -1;
  private int[] support = {};
  private boolean differs;

  void begin(Task task) {
    int[] next = task.side().support();
    if (task.demand() != demand || !Arrays.equals(next, support)) {
      closePair();
      demand = task.demand();
      support = next;
    }
  }

  void add(String key, BigInteger numerator, BigInteger denominator) {
    if (!differs) {
      current.computeIfAbsent(key, unused -> new Mass()).add(numerator, denominator);
    }
  }

  boolean allAgree() {
    closePair();
    return !differs;
  }

  private void closePair() {
    if (current.isEmpty()) {
      return;
    }
    Map<String, Fraction> distribution = new HashMap<>();
    current.forEach((key, mass) -> distribution.put(key, mass.total()));
    current.clear();
    if (first == null) {
      first = distribution;
    }
    differs = !distribution.equals(first);
  }
}
