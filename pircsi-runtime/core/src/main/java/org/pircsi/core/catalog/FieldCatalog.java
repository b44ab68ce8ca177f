package org.pircsi.core.catalog;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.FieldProvider;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.catalog.Found;

/** The fields of {@link Field#of}, unless a plugin's provider outranks the built-in one. */
public final class FieldCatalog {
  private final List<FieldProvider> preferred;

  public FieldCatalog(Collection<Found<FieldProvider>> installed) {
    List<FieldProvider> providers = installed.stream().map(Found::service).toList();
    Set<String> names = new HashSet<>();
    for (FieldProvider provider : providers) {
      if (!names.add(provider.name())) {
        throw new PircsiException(
            Reason.PLUGIN,
            "the field provider '" + provider.name() + "' is installed twice; remove one");
      }
    }
    preferred =
        providers.stream()
            .filter(provider -> provider.priority() > 0)
            .sorted(Comparator.comparingInt(FieldProvider::priority).reversed())
            .toList();
  }

  public Field field(int order) {
    return preferred.stream()
        .flatMap(provider -> provider.field(order).stream())
        .findFirst()
        .orElseGet(() -> Field.of(order));
  }
}
