package org.pircsi.cli.frame;

import java.math.BigInteger;
import java.net.IDN;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;

/**
 * The proxy that the environment names, by curl's rules, except that a loopback address never has
 * one. A setting that makes no sense is an error, never a direct connection. No name is resolved.
 */
final class Proxies {
  private static final String BYTE = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

  private final Console console;

  Proxies(Console console) {
    this.console = console;
  }

  Endpoint apply(Endpoint endpoint) {
    String scheme = endpoint.uri().getScheme();
    // In a CGI program a visitor can set HTTP_PROXY, so curl ignores that one spelling.
    Optional<String> variable =
        scheme.equals("http")
            ? firstSet(List.of("http_proxy", "all_proxy", "ALL_PROXY"))
            : firstSet(List.of("https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"));
    boolean ignored = scheme.equals("http") && console.variable("HTTP_PROXY").isPresent();
    if (scheme.equals("file") || (variable.isEmpty() && !ignored) || isExempt(endpoint.uri())) {
      return endpoint;
    }
    if (variable.isEmpty()) {
      console.warn("HTTP_PROXY is ignored, as curl ignores it; set http_proxy to use that proxy");
      return endpoint;
    }
    String url = console.variable(variable.get()).orElseThrow().strip();
    try {
      return endpoint.withProxy(new URI(url.contains("://") ? url : "http://" + url));
    } catch (URISyntaxException e) {
      // The value may hold a password, so it is not repeated.
      throw unusable(variable.get(), "it is no URL; percent-encode the user and password");
    } catch (PircsiException e) {
      throw unusable(variable.get(), e.getMessage());
    }
  }

  private static PircsiException unusable(String variable, String why) {
    return PircsiException.invalid("nothing was sent, as $%s cannot be used: %s", variable, why);
  }

  private Optional<String> firstSet(List<String> names) {
    for (String name : names) {
      if (console.variable(name).isPresent()) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  private boolean isExempt(URI server) {
    String host = plain(server.getRawAuthority().replaceFirst(":[0-9]*$", ""));
    Optional<InetAddress> address = literal(host);
    if (host.equals("localhost") || (address.isPresent() && address.get().isLoopbackAddress())) {
      return true;
    }
    String list = console.variable("no_proxy").or(() -> console.variable("NO_PROXY")).orElse("");
    if (list.strip().equals("*")) {
      return true;
    }
    for (String entry : list.split("[,\\s]+", -1)) {
      if (address.isPresent() ? covers(entry, address.get()) : isInDomain(host, entry)) {
        return true;
      }
    }
    return false;
  }

  private static String plain(String host) {
    return host.toLowerCase(Locale.ROOT).replaceAll("^\\.|\\.$|[\\[\\]]", "");
  }

  private static boolean isInDomain(String host, String entry) {
    try {
      String domain = IDN.toASCII(plain(entry));
      return !domain.isEmpty() && (host.equals(domain) || host.endsWith("." + domain));
    } catch (IllegalArgumentException noName) {
      return false;
    }
  }

  /** Whether an entry is the address, or a network such as 10.0.0.0/8 that holds it. */
  private static boolean covers(String entry, InetAddress address) {
    String[] parts = entry.split("/", 2);
    Optional<InetAddress> network = literal(plain(parts[0]));
    if (network.isEmpty() || (parts.length > 1 && !parts[1].matches("[0-9]{1,3}"))) {
      return false;
    }
    byte[] ours = address.getAddress();
    byte[] theirs = network.get().getAddress();
    int free = parts.length > 1 ? Byte.SIZE * ours.length - Integer.parseInt(parts[1]) : 0;
    return ours.length == theirs.length
        && free >= 0
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= free;
  }

  /**
   * The JDK only parses what is in brackets or has four numbers. Anything else it would resolve.
   */
  private static Optional<InetAddress> literal(String host) {
    boolean ipv6 = host.matches("[0-9a-f.]*:[0-9a-f.:]*");
    if (!ipv6 && !host.matches(BYTE + "(\\." + BYTE + "){3}")) {
      return Optional.empty();
    }
    try {
      return Optional.of(InetAddress.getByName(ipv6 ? "[" + host + "]" : host));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
