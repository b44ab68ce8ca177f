package org.pircsi.server;

import java.util.List;
import java.util.Locale;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.VersionTag;

/** What a path asks for. */
enum Route {
  ANSWER(Routes.ANSWER, "POST"),
  MANIFEST(Routes.MANIFEST, "GET", "HEAD"),
  RECORDS(Routes.RECORDS, "GET", "HEAD"),
  DIFFERENCE(Routes.DIFFERENCE, "GET", "HEAD"),
  HEALTH(Routes.HEALTH, "GET", "HEAD"),
  METRICS(Routes.METRICS, "GET", "HEAD"),
  UNKNOWN("");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> methods;

  final String label = name().toLowerCase(Locale.ROOT);
  private final String path;

  Route(String path, String... methods) {
    this.path = path;
    this.methods = List.of(methods);
  }

  static Route of(String path) {
    for (Route route : values()) {
      if (route.path.endsWith("/") ? path.startsWith(route.path) : path.equals(route.path)) {
        return route;
      }
    }
    return UNKNOWN;
  }

  VersionTag tagIn(String wholePath) throws Refused {
    return VersionTag.parse(wholePath.substring(path.length()))
        .orElseThrow(() -> new Refused(Refusal.NO_ROUTE, "expected " + path + "ID-VERSION-DIGEST"));
  }
}
