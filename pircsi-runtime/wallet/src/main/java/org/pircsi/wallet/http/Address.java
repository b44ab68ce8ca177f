package org.pircsi.wallet.http;

import java.net.URI;

/**
 * A host and a port, never resolved here.
 *
 * @param host a name in ASCII, or an IP address with no brackets
 */
record Address(String host, int port) {
  /** It reads the authority, since {@link URI#getHost} knows no names with underscores. */
  static Address of(URI uri, int defaultPort) {
    String authority = uri.getRawAuthority();
    String hostAndPort = authority.substring(authority.lastIndexOf('@') + 1);
    int colon = hostAndPort.lastIndexOf(':');
    boolean hasColon = colon > hostAndPort.lastIndexOf(']');
    String host = hasColon ? hostAndPort.substring(0, colon) : hostAndPort;
    String port = hasColon ? hostAndPort.substring(colon + 1) : "";
    return new Address(
        host.startsWith("[") ? host.substring(1, host.length() - 1) : host,
        port.isEmpty() ? defaultPort : Integer.parseInt(port));
  }

  boolean isIpv6() {
    return host.contains(":");
  }

  boolean isSameAs(Address other) {
    return host.equals(other.host) && port == other.port;
  }

  @Override
  public String toString() {
    return (isIpv6() ? "[" + host + "]" : host) + ":" + port;
  }
}
