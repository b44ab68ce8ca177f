package org.pircsi.cluster.engine;

import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.pircsi.api.error.PircsiException;

/**
 * The nodes to look for, and how far the way to them is trusted. Whoever can join the cluster can
 * change its records, so beyond loopback there must be mutual TLS or the operator's word.
 *
 * @param tls holds this process's key, and the certificates that it accepts
 */
public record Network(List<Address> peers, Optional<SSLContext> tls, boolean trusted) {
  public Network {
    if (peers.isEmpty()) {
      throw PircsiException.invalid("--peers needs the address of a node");
    }
    peers = List.copyOf(peers);
    for (Address peer : peers) {
      requireSafe(peer, tls.isPresent() || trusted);
    }
  }

  /** Passes if a node may listen there. */
  void requireSafe(Address address) {
    requireSafe(address, tls.isPresent() || trusted);
  }

  private static void requireSafe(Address address, boolean mayLeaveLoopback) {
    if (!mayLeaveLoopback && !address.host().isLoopbackAddress()) {
      throw PircsiException.invalid(
          "%s is not on loopback, and whoever reaches a node controls the cluster; use mutual TLS"
              + " with --peer-keystore, or say --trusted-network",
          address);
    }
  }
}
