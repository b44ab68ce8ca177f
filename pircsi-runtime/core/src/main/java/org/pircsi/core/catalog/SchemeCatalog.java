package org.pircsi.core.catalog;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.pircsi.api.Description;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.InstalledScheme;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.format.catalog.Catalog;
import org.pircsi.format.catalog.Found;

/**
 * The installed schemes by name, and the choice that {@code auto} makes among the built-in ones.
 */
public final class SchemeCatalog implements Schemes {
  /** A core scans about 10 GB a second, and a good link carries about 50 MB. */
  private static final double SCANNED_PER_SENT = 200;

  /** Memory that no client minds. Each byte beyond it weighs as much as a byte of traffic. */
  private static final long FREE_MEMORY = 64 << 20;

  private final Catalog<Scheme> catalog;
  private final long roomInHeap;

  private record Installed(Scheme scheme, String source, boolean builtIn)
      implements InstalledScheme {}

  public SchemeCatalog(Collection<Found<Scheme>> installed) {
    this(installed, Runtime.getRuntime().maxMemory());
  }

  SchemeCatalog(Collection<Found<Scheme>> installed, long heap) {
    catalog = new Catalog<>("scheme", installed, Scheme::name);
    roomInHeap = heap / 2;
    if (catalog.has(Pircsi.AUTO)) {
      throw new PircsiException(
          Reason.PLUGIN,
          "the scheme in " + catalog.named(Pircsi.AUTO).source() + " is named 'auto'; rename it");
    }
  }

  public boolean has(String name) {
    return catalog.has(name);
  }

  @Override
  public List<InstalledScheme> all() {
    return catalog.all().stream()
        .<InstalledScheme>map(each -> new Installed(each.service(), each.source(), each.builtIn()))
        .toList();
  }

  @Override
  public Scheme named(String name) {
    return catalog.named(name).service();
  }

  @Override
  public Scheme cheapest(Description database, long lookups, Set<String> served) {
    Scheme best = null;
    Price least = null;
    for (Found<Scheme> entry : catalog.all()) {
      Scheme scheme = entry.service();
      if (entry.builtIn() && (served.contains(scheme.name()) || needsNoService(scheme, database))) {
        Price price = priceOf(scheme, database, lookups);
        if (least == null || price.isBelow(least)) {
          best = scheme;
          least = price;
        }
      }
    }
    if (best == null) {
      throw new PircsiException(
          Reason.PLUGIN, "no scheme is installed; add org.pircsi:pircsi-runtime at run time");
    }
    return best;
  }

  private static boolean needsNoService(Scheme scheme, Description database) {
    try {
      return scheme.service(database).isEmpty();
    } catch (PircsiException pastItsLimits) {
      return false;
    }
  }

  private Price priceOf(Scheme scheme, Description database, long lookups) {
    Costs costs = scheme.costs(database, lookups);
    return new Price(
        Math.max(0, costs.bytesHeld() - roomInHeap),
        (double) costs.bytesUp()
            + (double) costs.bytesDown()
            + (double) costs.bytesScanned() / SCANNED_PER_SENT
            + (double) Math.max(0, costs.bytesHeld() - FREE_MEMORY));
  }

  /** Fitting in memory comes before any saving. */
  private record Price(long memoryShort, double weight) {
    boolean isBelow(Price other) {
      return memoryShort == other.memoryShort
          ? weight < other.weight
          : memoryShort < other.memoryShort;
    }
  }
}
