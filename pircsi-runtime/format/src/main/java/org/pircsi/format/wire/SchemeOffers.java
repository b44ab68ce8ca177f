package org.pircsi.format.wire;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The header that names each scheme that is served, and the version that it answers now. */
public final class SchemeOffers {
  private SchemeOffers() {}

  /** The header's value, in the order of the names. */
  public static String format(Map<String, VersionTag> offers) {
    return new TreeMap<>(offers)
        .entrySet().stream()
            .map(offer -> offer.getKey() + "=" + offer.getValue())
            .collect(joining(", "));
  }

  /**
   * Reads an untrusted value; an absent header is the empty string. What follows a semicolon in an
   * offer is left to later releases.
   *
   * @throws IOException if it is garbled: a head has no checksum, so another attempt may do better
   */
  public static Map<String, VersionTag> parse(String header) throws IOException {
    Map<String, VersionTag> offers = new TreeMap<>();
    for (String offer : header.split(",", -1)) {
      if (offer.isBlank()) {
        continue;
      }
      String[] sides = offer.split(";", -1)[0].strip().split("=", -1);
      Optional<VersionTag> tag =
          sides.length == 2 && sides[0].matches(Routes.NAME)
              ? VersionTag.parse(sides[1])
              : Optional.empty();
      if (tag.isEmpty() || offers.put(sides[0], tag.get()) != null) {
        throw new IOException("the header " + Routes.SCHEMES_HEADER + " is garbled");
      }
    }
    return Collections.unmodifiableMap(offers);
  }
}
