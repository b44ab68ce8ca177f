package org.pircsi.wallet.lookup;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;

/** The protocols that a wallet may use. Its privacy argument covers no plugin. */
final class BuiltInProtocols {
  /** In order of download. */
  private static final List<String> NAMES =
      List.of(
          "model2-single", "model2-full", "model2-pair", "model2-disjoint", "rp", "download-all");

  private static @Nullable BuiltInProtocols found;

  private final List<Protocol> protocols = new ArrayList<>();

  static synchronized BuiltInProtocols get() {
    if (found == null) {
      found = new BuiltInProtocols();
    }
    return found;
  }

  private BuiltInProtocols() {
    List<Protocol> installed = new ArrayList<>();
    for (Protocol protocol : ServiceLoader.load(Protocol.class, Protocol.class.getClassLoader())) {
      installed.add(protocol);
    }
    for (String name : NAMES) {
      int before = protocols.size();
      for (Protocol protocol : installed) {
        if (name.equals(protocol.name())) {
          protocols.add(protocol);
        }
      }
      if (protocols.size() != before + 1) {
        throw new PircsiException(
            Reason.PLUGIN,
            "a wallet needs exactly one protocol named '"
                + name
                + "' but found "
                + (protocols.size() - before)
                + "; check the module path or class path");
      }
    }
  }

  Protocol select(Setting setting) {
    for (Protocol protocol : protocols) {
      if (protocol.supports(setting)) {
        return protocol;
      }
    }
    throw new IllegalStateException("download-all supports every setting");
  }
}
