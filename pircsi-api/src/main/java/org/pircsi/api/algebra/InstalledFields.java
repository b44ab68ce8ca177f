package org.pircsi.api.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** The fields of the providers that are installed beside the API. */
final class InstalledFields {
  private static final Map<Integer, Field> FIELDS = new ConcurrentHashMap<>();

  private InstalledFields() {}

  static Field of(int order) {
    Field known = FIELDS.get(order);
    if (known != null) {
      return known;
    }
    List<FieldProvider> providers = providers();
    for (FieldProvider provider : providers) {
      Optional<Field> field = provider.field(order);
      if (field.isPresent()) {
        Field raced = FIELDS.putIfAbsent(order, field.get());
        return raced == null ? field.get() : raced;
      }
    }
    throw PircsiException.invalid(
        "there is no field of order %d; use a prime power up to %d, such as 2, 3 or 256",
        order, Field.MAX_ORDER);
  }

  private static List<FieldProvider> providers() {
    List<FieldProvider> providers = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (FieldProvider provider :
        ServiceLoader.load(FieldProvider.class, Field.class.getClassLoader())) {
      if (!names.add(provider.name())) {
        throw new PircsiException(
            Reason.PLUGIN, "two field providers are named '" + provider.name() + "'; remove one");
      }
      providers.add(provider);
    }
    if (providers.isEmpty()) {
      throw new PircsiException(
          Reason.PLUGIN, "no field is installed; add org.pircsi:pircsi-runtime at run time");
    }
    providers.sort(Comparator.comparingInt(FieldProvider::priority).reversed());
    return providers;
  }
}
