package org.pircsi.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.SecretFile;
import org.pircsi.cluster.engine.Address;
import org.pircsi.cluster.engine.Network;
import org.pircsi.server.backend.KeyStores;
import picocli.CommandLine.Option;

/** How every cluster command reaches the nodes. */
final class NetworkOptions {
  @Option(
      names = "--peers",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The --listen addresses of some nodes (default: " + Address.DEFAULT + ").")
  private List<String> peers = new ArrayList<>();

  @Option(
      names = "--peer-keystore",
      paramLabel = "FILE",
      description =
          "Use mutual TLS between nodes. This PKCS #12 file has our key, and the certificates"
              + " to accept.")
  private @Nullable Path keyStore;

  @Option(
      names = "--peer-password-file",
      paramLabel = "FILE",
      description = "Read its password from FILE (default: $PIRCSI_PEER_PASSWORD).")
  private @Nullable Path passwordFile;

  @Option(
      names = "--trusted-network",
      description = "Go beyond loopback with no TLS. Whoever reaches a node controls the cluster.")
  private boolean trusted;

  Network network(Console console) {
    List<String> given = peers.isEmpty() ? List.of(Address.DEFAULT) : peers;
    return new Network(given.stream().map(Address::parse).toList(), tls(console), trusted);
  }

  private Optional<SSLContext> tls(Console console) {
    if (keyStore == null) {
      if (passwordFile != null) {
        throw PircsiException.invalid("--peer-password-file needs --peer-keystore");
      }
      return Optional.empty();
    }
    String password =
        passwordFile == null
            ? console.variable("PIRCSI_PEER_PASSWORD").orElse("")
            : SecretFile.read(passwordFile);
    return Optional.of(KeyStores.mutualContext(keyStore, password.toCharArray()));
  }
}
