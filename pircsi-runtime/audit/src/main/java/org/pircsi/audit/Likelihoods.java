package org.pircsi.audit;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The probability of each query given each demand. */
final class Likelihoods {
  private static final int MOST_QUERIES = 1_000_000;

  private final View view;
  private final Map<String, Fraction[]> rows = new LinkedHashMap<>();

  /** Few distinct values occur, so sharing them saves most of the memory. */
  private final Map<Fraction, Fraction> values = new HashMap<>();

  Likelihoods(View view) {
    this.view = view;
  }

  static void checkRoom(int queries) {
    if (queries > MOST_QUERIES) {
      throw OutOfReach.tooLarge(MOST_QUERIES, "distinct queries");
    }
  }

  void put(int demand, Map<String, Mass> distribution) {
    distribution.forEach(
        (key, mass) -> {
          Fraction[] row = rows.computeIfAbsent(key, unused -> emptyRow());
          row[demand] = values.computeIfAbsent(mass.total(), value -> value);
        });
    checkRoom(rows.size());
  }

  /** Finds the most telling query, unless each is equally likely for all demands. */
  Optional<Leak> leak() {
    Fraction uniform = Fraction.of(1, view.setting().messageCount());
    Fraction least = uniform;
    Fraction greatest = uniform;
    Map.Entry<String, Fraction[]> worst = null;
    for (Map.Entry<String, Fraction[]> entry : rows.entrySet()) {
      List<Fraction> row = Arrays.asList(entry.getValue());
      if (Collections.frequency(row, row.get(0)) == row.size()) {
        continue;
      }
      Fraction total = total(row);
      least = Collections.min(List.of(least, Collections.min(row).over(total)));
      Fraction highest = Collections.max(row).over(total);
      if (highest.compareTo(greatest) > 0) {
        greatest = highest;
        worst = entry;
      }
    }
    if (worst == null) {
      return Optional.empty();
    }
    List<Fraction> row = Arrays.asList(worst.getValue());
    Fraction total = total(row);
    List<Fraction> posteriors = row.stream().map(value -> value.over(total)).toList();
    return Optional.of(new Leak(view.query(worst.getKey()), posteriors, least, greatest));
  }

  private Fraction[] emptyRow() {
    Fraction[] row = new Fraction[view.setting().messageCount()];
    Arrays.fill(row, Fraction.ZERO);
    return row;
  }

  private static Fraction total(List<Fraction> row) {
    Mass total = new Mass();
    row.forEach(value -> total.add(value.numerator(), value.denominator()));
    return total.total();
  }
}
