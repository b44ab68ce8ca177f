package org.pircsi.format.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;

/** The installed protocols by name, with {@code auto} over the built-in and the allowed ones. */
public final class ProtocolCatalog {
  private static final String BASELINE = "download-all";

  private final Catalog<Protocol> catalog;
  private final Selector selector;

  private record Installed(Protocol protocol, String source, boolean builtIn)
      implements InstalledProtocol {}

  public ProtocolCatalog(Collection<Found<Protocol>> installed, Set<String> allowed) {
    Catalog<Protocol> plain = catalogOf(installed);
    for (String name : allowed) {
      plain.named(name);
    }
    selector = new Selector(candidates(plain, allowed));
    List<Found<Protocol>> withAuto = new ArrayList<>(installed);
    withAuto.add(new Found<>(selector, "org.pircsi.core", true));
    catalog = catalogOf(withAuto);
  }

  /** The protocols that ship with pircsi and no others, found without an injector's delay. */
  public static ProtocolCatalog builtIn() {
    List<Found<Protocol>> builtIn = new ArrayList<>();
    for (Found<Protocol> entry : Found.besideTheApi(Protocol.class)) {
      if (entry.builtIn()) {
        builtIn.add(entry);
      }
    }
    return new ProtocolCatalog(builtIn, Set.of());
  }

  private static Catalog<Protocol> catalogOf(Collection<Found<Protocol>> installed) {
    return new Catalog<>("protocol", installed, Protocol::name);
  }

  /** A plugin that the user allowed by name wins a tie, and the baseline loses one. */
  private static List<Protocol> candidates(Catalog<Protocol> catalog, Set<String> allowed) {
    List<Protocol> plugins = new ArrayList<>();
    List<Protocol> builtIn = new ArrayList<>();
    List<Protocol> baseline = new ArrayList<>();
    for (Found<Protocol> entry : catalog.all()) {
      Protocol protocol = entry.service();
      if (entry.builtIn()) {
        (protocol.name().equals(BASELINE) ? baseline : builtIn).add(protocol);
      } else if (allowed.contains(protocol.name())) {
        plugins.add(protocol);
      }
    }
    plugins.addAll(builtIn);
    plugins.addAll(baseline);
    return plugins;
  }

  public List<InstalledProtocol> all() {
    return catalog.all().stream()
        .<InstalledProtocol>map(
            each -> new Installed(each.service(), each.source(), each.builtIn()))
        .toList();
  }

  public Protocol named(String name) {
    return catalog.named(name).service();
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
