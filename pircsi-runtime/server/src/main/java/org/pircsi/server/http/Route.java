package org.pircsi.server.http;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.VersionTag;

/** What a path asks for. */
enum Route {
  ANSWER(Routes.ANSWER, "POST"),
  SCHEME_ANSWER(Routes.schemeAnswer(named()), "POST"),
  HINTS(Routes.HINTS, "POST"),
  MANIFEST(Routes.MANIFEST, "GET", "HEAD"),
  SCHEME_MANIFEST(Routes.schemeManifest(named()), "GET", "HEAD"),
  RECORDS(Routes.RECORDS + "(?<tag>.*)", "GET", "HEAD"),
  DIFFERENCE(Routes.DIFFERENCE + "(?<tag>.*)", "GET", "HEAD"),
  ATTACHMENT(Routes.ATTACHMENTS + "(?<tag>[^/]*)/" + named(), "GET", "HEAD"),
  HEALTH(Routes.HEALTH, "GET", "HEAD"),
  METRICS(Routes.METRICS, "GET", "HEAD"),
  /** Only the {@link Page} knows its paths. */
  PAGE("(?!)", "GET", "HEAD"),
  UNKNOWN("(?!)");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> methods;

  final String label = name().toLowerCase(Locale.ROOT);
  private final Pattern paths;

  Route(String paths, String... methods) {
    this.paths = Pattern.compile(paths);
    this.methods = List.of(methods);
  }

  private static String named() {
    return "(?<name>" + Routes.NAME + ")";
  }

  static Route of(String path) {
    for (Route route : values()) {
      if (route.paths.matcher(path).matches()) {
        return route;
      }
    }
    return UNKNOWN;
  }

  static Refused unknown() {
    return new Refused(
        Refusal.NO_ROUTE, "this is a pircsi server; its routes start at " + Routes.MANIFEST);
  }

  VersionTag tagIn(String path) throws Refused {
    return VersionTag.parse(group(path, "tag"))
        .orElseThrow(() -> new Refused(Refusal.NO_ROUTE, "expected a version: ID-VERSION-DIGEST"));
  }

  String nameIn(String path) throws Refused {
    return group(path, "name");
  }

  private String group(String path, String name) throws Refused {
    Matcher parts = paths.matcher(path);
    if (!parts.matches()) {
      throw unknown();
    }
    return parts.group(name);
  }
}
