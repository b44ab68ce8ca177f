package org.pircsi.server.http;

import java.net.IDN;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.wire.Routes;

/** Lets the pages of some other origins read the server's replies. No cookies are ever involved. */
public final class Cors {
  private static final String ANY = "*";
  private static final Pattern ORIGIN =
      Pattern.compile(
          "([a-z][a-z0-9+.-]*)://(\\[[0-9a-f:.]+]|[^\\s/:?#@*,\\[\\]]+)(?::([0-9]{1,5}))?/?");
  private static final String EXPOSED =
      String.join(
          ", ",
          Routes.ERROR_HEADER,
          Routes.VERSION_HEADER,
          Routes.SCHEMES_HEADER,
          "Retry-After",
          "Content-Range",
          "ETag");

  private final Set<String> origins;

  Cors(Set<String> origins) {
    this.origins = origins;
  }

  /** An origin as browsers send it, from the way that people write it. */
  public static String canonical(String origin) {
    if (origin.equals(ANY)) {
      return ANY;
    }
    Matcher parts = ORIGIN.matcher(origin.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw noOrigin(origin);
    }
    String scheme = parts.group(1);
    int usual = scheme.equals("https") ? 443 : scheme.equals("http") ? 80 : -1;
    int port = parts.group(3) == null ? usual : Integer.parseInt(parts.group(3));
    if (port > 0xFFFF) {
      throw noOrigin(origin);
    }
    try {
      String host = IDN.toASCII(parts.group(2), IDN.ALLOW_UNASSIGNED);
      return scheme + "://" + host + (port == usual ? "" : ":" + port);
    } catch (IllegalArgumentException e) {
      throw noOrigin(origin);
    }
  }

  private static PircsiException noOrigin(String text) {
    return PircsiException.invalid(
        "'%s' is no origin; give a scheme and a host with no path, as in https://example.org, or *"
            + " for all",
        text);
  }

  /** Marks a reply. Refusals need it too, or a page could not tell them from a network fault. */
  void mark(Request request, HttpFields.Mutable headers) {
    if (origins.isEmpty()) {
      return;
    }
    String origin = request.getHeaders().get(HttpHeader.ORIGIN);
    headers.put(HttpHeader.VARY, HttpHeader.ORIGIN.asString());
    if (allows(request)) {
      headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origins.contains(ANY) ? ANY : origin);
      headers.put(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
    }
  }

  /** Answers a browser's question whether it may send a request. That question has no token. */
  boolean answerIfPreflight(Exchange exchange) {
    Request request = exchange.request();
    if (!request.getMethod().equals("OPTIONS")
        || !request.getHeaders().contains(HttpHeader.ACCESS_CONTROL_REQUEST_METHOD)
        || !allows(request)) {
      return false;
    }
    exchange.status(HttpStatus.NO_CONTENT_204);
    exchange
        .headers()
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST")
        .put(
            HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS,
            "Authorization, Content-Type, If-None-Match, If-Range, Range")
        .put(HttpHeader.ACCESS_CONTROL_MAX_AGE, 600);
    exchange.sendHead();
    return true;
  }

  private boolean allows(Request request) {
    String origin = request.getHeaders().get(HttpHeader.ORIGIN);
    return origin != null && (origins.contains(ANY) || origins.contains(origin));
  }
}
