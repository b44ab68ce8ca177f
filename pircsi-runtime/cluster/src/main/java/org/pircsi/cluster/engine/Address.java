package org.pircsi.cluster.engine;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Where a node hears from other nodes. A name is resolved once, so the address that was checked is
 * the one that is used.
 *
 * @param port carries membership; the next port carries data
 */
public record Address(InetAddress host, int port) {
  public static final String DEFAULT = "127.0.0.1:7000";

  private static final Pattern FORM = Pattern.compile("([^:\\[\\]\\s]+|\\[[^]\\s]+]):([0-9]{1,5})");
  private static final int LOWEST_PORT = 1024;
  private static final int HIGHEST_PORT = 0xFFFE;

  public static Address parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw PircsiException.invalid("'%s' is not HOST:PORT, as in %s", text, DEFAULT);
    }
    int port = Integer.parseInt(form.group(2));
    if (port < LOWEST_PORT || port > HIGHEST_PORT) {
      throw PircsiException.invalid(
          "a node's port is from %d to %d, not %d", LOWEST_PORT, HIGHEST_PORT, port);
    }
    InetAddress host;
    try {
      host = InetAddress.getByName(form.group(1));
    } catch (UnknownHostException e) {
      throw PircsiException.invalid("cannot find the host '%s'", form.group(1));
    }
    if (host.isAnyLocalAddress() || host.isMulticastAddress()) {
      throw PircsiException.invalid(
          "%s is no address of one machine; give the one that other nodes reach it at", text);
    }
    return new Address(host, port);
  }

  /** This machine's address on the way there. The engine connects from the one that it is given. */
  InetAddress localSide() {
    if (host.isLoopbackAddress()) {
      return host;
    }
    // Connecting a datagram socket only looks up the route: nothing is sent.
    try (DatagramSocket probe = new DatagramSocket()) {
      probe.connect(new InetSocketAddress(host, port));
      return probe.getLocalAddress();
    } catch (SocketException e) {
      throw new PircsiException(Reason.UNAVAILABLE, "this machine has no route to " + this, e);
    }
  }

  int dataPort() {
    return port + 1;
  }

  @Override
  public String toString() {
    String name = host.getHostAddress();
    return (name.contains(":") ? "[" + name + "]" : name) + ":" + port;
  }
}
