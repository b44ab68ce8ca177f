package org.pircsi.api;

import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;

/** The hosts that people use and {@link URI} does not know: with underscores, or beyond ASCII. */
final class Urls {
  private Urls() {}

  /** The URL with a lower-case scheme and an ASCII host, if it has a host and a possible port. */
  static Optional<URI> withPlainHost(URI uri) {
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    String authority = uri.getRawAuthority();
    if (uri.getScheme() == null || authority == null || uri.getPort() > 0xFFFF) {
      return Optional.empty();
    }
    String rest = uri.toString().substring(scheme.length() + "://".length() + authority.length());
    try {
      String plain = uri.getHost() == null ? plainAuthority(authority) : authority;
      return Optional.of(new URI(scheme + "://" + plain + rest));
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static String plainAuthority(String authority) {
    Matcher parts = Pattern.compile("([^@]*@)?([^@:]+)(?::([0-9]{0,5}))?").matcher(authority);
    if (!parts.matches()) {
      throw new IllegalArgumentException("no host and port");
    }
    // The JDK follows the standard of 2003 for these, and would reach another host than a browser.
    if (parts.group(2).matches(".*[\\u00DF\\u1E9E\\u03C2\\u200C\\u200D].*")) {
      throw PircsiException.invalid(
          "the host '%s' has two ASCII spellings; give the one that starts with xn--",
          parts.group(2));
    }
    String host = IDN.toASCII(parts.group(2)).toLowerCase(Locale.ROOT);
    String port = parts.group(3) == null ? "" : parts.group(3);
    if (!host.matches("[a-z0-9_.-]+") || (!port.isEmpty() && Integer.parseInt(port) > 0xFFFF)) {
      throw new IllegalArgumentException("no host and port");
    }
    String user = parts.group(1) == null ? "" : parts.group(1);
    return user + host + (port.isEmpty() ? "" : ":" + port);
  }

  /**
   * The URL that a host and port stand for, or nothing if the text is not of that form. Plain HTTP
   * is taken for granted only where no network is crossed.
   */
  static Optional<String> ofHostAndPort(String text) {
    if (!text.matches("(\\[[0-9a-fA-F:.]+\\]|[^/\\\\:\\s]{2,}):[0-9]{1,5}(/.*)?")) {
      return Optional.empty();
    }
    if (!text.matches("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1\\]):.*")) {
      throw PircsiException.invalid(
          "there is no file '%s'; if it is a server, put https:// or http:// before it", text);
    }
    return Optional.of("http://" + text);
  }
}
