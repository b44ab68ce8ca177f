package org.pircsi.format.catalog;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** The plugins of one kind, by name. Immutable. */
public final class Catalog<S> {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,63}");

  private final String kind;
  private final Map<String, Found<S>> byName = new TreeMap<>();

  /** Checks that the names are well formed and distinct. Errors call a plugin by its kind. */
  public Catalog(String kind, Collection<Found<S>> installed, Function<S, String> nameOf) {
    this.kind = kind;
    for (Found<S> entry : installed) {
      add(Plugins.call(entry.source(), () -> nameOf.apply(entry.service())), entry);
    }
  }

  private void add(String name, Found<S> entry) {
    if (!NAME.matcher(name).matches()) {
      throw new PircsiException(
          Reason.PLUGIN,
          String.format(
              "the %s name '%s' in %s is not 1 to 64 lower-case letters, digits and hyphens",
              kind, name, entry.source()));
    }
    Found<S> earlier = byName.putIfAbsent(name, entry);
    if (earlier != null) {
      throw new PircsiException(
          Reason.PLUGIN,
          String.format(
              "two %ss are named '%s', in %s and in %s; remove or rename one",
              kind, name, earlier.source(), entry.source()));
    }
  }

  /** In order of name. */
  public List<Found<S>> all() {
    return List.copyOf(byName.values());
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  public Found<S> named(String name) {
    Found<S> entry = byName.get(name);
    if (entry == null) {
      throw PircsiException.invalid(
          "there is no %s named '%s'; the known ones are %s",
          kind, name, String.join(", ", byName.keySet()));
    }
    return entry;
  }
}
