package org.pircsi.cli.wallet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.InstalledScheme;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Table;
import org.pircsi.format.catalog.Plugins;

/** What each scheme costs in one database, and where the cheapest changes. */
final class SchemeComparison {
  private static final long MOST_LOOKUPS = 1L << 40;

  private final Schemes schemes;
  private final Description database;
  private final List<Scheme> usable = new ArrayList<>();
  private final Set<String> needingService = new HashSet<>();
  private final List<String> refusals = new ArrayList<>();

  SchemeComparison(Schemes schemes, Description database) {
    this.schemes = schemes;
    this.database = database;
    for (InstalledScheme installed : schemes.all()) {
      Scheme scheme = installed.scheme();
      try {
        if (Plugins.call(scheme.name(), () -> scheme.service(database)).isPresent()) {
          needingService.add(scheme.name());
        }
        usable.add(scheme);
      } catch (PircsiException e) {
        refusals.add(scheme.name() + " is left out: " + e.getMessage());
      }
    }
  }

  Table costs(long lookups) {
    Table table =
        new Table().row(Amounts.count(lookups, "lookup"), "up", "down", "server scans", "memory");
    for (Scheme scheme : usable) {
      Costs costs = Plugins.call(scheme.name(), () -> scheme.costs(database, lookups));
      table.row(
          scheme.name(),
          Amounts.bytes(costs.bytesUp()),
          Amounts.bytes(costs.bytesDown()),
          Amounts.bytes(costs.bytesScanned()),
          Amounts.bytes(costs.bytesHeld()));
    }
    return table;
  }

  /** A sentence for each scheme that cannot serve a database of this size. */
  List<String> refusals() {
    return refusals;
  }

  /** The schemes that a server has to be told to run, and that this one does not. */
  List<String> notAmong(Set<String> served) {
    return needingService.stream().filter(name -> !served.contains(name)).sorted().toList();
  }

  /** As in "lattice up to 52 lookups, then download", if the server runs every scheme. */
  String breakEven() {
    List<String> ranges = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (long from = 1; ; ) {
      String name = cheapest(from);
      long last = seen.add(name) ? lastWith(name, from) : MOST_LOOKUPS;
      if (last == MOST_LOOKUPS) {
        ranges.add(ranges.isEmpty() ? name + " for any number of lookups" : "then " + name);
        return String.join(", ", ranges);
      }
      ranges.add(name + " up to " + Amounts.count(last, "lookup"));
      from = last + 1;
    }
  }

  /** Doubles until another scheme is the cheapest, and then halves the gap. */
  private long lastWith(String name, long from) {
    long last = from;
    long other = from;
    while (cheapest(other).equals(name)) {
      if (other == MOST_LOOKUPS) {
        return other;
      }
      last = other;
      other = Math.min(MOST_LOOKUPS, 2 * other);
    }
    while (other - last > 1) {
      long middle = (last + other) / 2;
      if (cheapest(middle).equals(name)) {
        last = middle;
      } else {
        other = middle;
      }
    }
    return last;
  }

  private String cheapest(long lookups) {
    return schemes.cheapest(database, lookups, needingService).name();
  }
}
