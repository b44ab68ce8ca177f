package org.pircsi.core.catalog;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;

/** The installed protocols by name, with {@code auto} over the built-in and the allowed ones. */
public final class ProtocolCatalog {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,63}");
  private static final String BASELINE = "download-all";

  private final Map<String, Installed> byName = new TreeMap<>();
  private final Selector selector;

  public ProtocolCatalog(Collection<Installed> installed, Set<String> allowed) {
    installed.forEach(this::add);
    allowed.forEach(this::named);
    selector =
        new Selector(
            byName.values().stream()
                .filter(entry -> entry.builtIn() || allowed.contains(entry.protocol().name()))
                .sorted(Comparator.comparingInt(ProtocolCatalog::tieRank))
                .map(Installed::protocol)
                .toList());
    add(new Installed(selector, "org.pircsi.core", true));
  }

  /** A plugin that the user allowed by name wins a tie, and the baseline loses one. */
  private static int tieRank(Installed entry) {
    if (!entry.builtIn()) {
      return 0;
    }
    return entry.protocol().name().equals(BASELINE) ? 2 : 1;
  }

  private void add(Installed entry) {
    String name = Plugins.call(entry.source(), () -> entry.protocol().name());
    if (!NAME.matcher(name).matches()) {
      throw new PircsiException(
          Reason.PLUGIN,
          "the protocol name '"
              + name
              + "' in "
              + entry.source()
              + " is not 1 to 64 lower-case letters, digits and hyphens");
    }
    Installed earlier = byName.putIfAbsent(name, entry);
    if (earlier != null) {
      throw new PircsiException(
          Reason.PLUGIN,
          "two protocols are named '"
              + name
              + "', in "
              + earlier.source()
              + " and in "
              + entry.source()
              + "; remove or rename one");
    }
  }

  public List<InstalledProtocol> all() {
    return List.copyOf(byName.values());
  }

  public Protocol named(String name) {
    Installed entry = byName.get(name);
    if (entry == null) {
      throw PircsiException.invalid(
          "there is no protocol named '%s'; the known ones are %s",
          name, String.join(", ", byName.keySet()));
    }
    return entry.protocol();
  }

  /** The protocol that a name stands for in a setting, which it must apply to. */
  public Protocol choose(String name, Setting setting) {
    if (name.equals(Pircsi.AUTO)) {
      return Plugins.call("an allowed protocol", () -> selector.select(setting));
    }
    Protocol protocol = named(name);
    if (!Plugins.call(name, () -> protocol.supports(setting))) {
      throw PircsiException.invalid(
          "%s does not apply to %s: it needs %s; use %s, or auto",
          name, setting, protocol.appliesWhen(), selector.select(setting).name());
    }
    return protocol;
  }
}
