package org.pircsi.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.cluster.engine.Address;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.Network;
import org.pircsi.cluster.engine.NodeOptions;
import org.pircsi.cluster.node.Node;
import org.pircsi.server.PircsiServer;
import org.pircsi.server.backend.KeyStores;

/** Nodes in this process, with mutual TLS between them. */
final class LoopbackCluster implements AutoCloseable {
  static final String PASSWORD = "not a secret";
  static final long CAPACITY = 80 << 20;

  record Running(Address address, Node node, PircsiServer server) {}

  final List<Running> nodes = new ArrayList<>();
  final Path keyStore;

  private final Path folder;
  private final List<Scheme> schemes;
  private final SSLContext tls;
  private final Address first;

  /** Below the ports that systems give to outgoing connections. */
  private int nextPort = 20_000 + 20 * (int) (ProcessHandle.current().pid() % 500);

  LoopbackCluster(Path folder, List<Scheme> schemes, int backups) throws Exception {
    this.folder = folder;
    this.schemes = schemes;
    this.keyStore = Files.createTempDirectory(folder, "keys").resolve("peers.p12");
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    Process making =
        new ProcessBuilder(
                keytool.toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-storepass",
                PASSWORD,
                "-keystore",
                keyStore.toString())
            .start();
    assertThat(making.waitFor()).isZero();
    this.tls = KeyStores.mutualContext(keyStore, PASSWORD.toCharArray());
    this.first = freeAddress();
    start(first, backups);
  }

  void add(int backups) {
    start(freeAddress(), backups);
  }

  private void start(Address address, int backups) {
    NodeOptions options = new NodeOptions(network(), address, CAPACITY, backups, folder);
    Node node = Node.start(options, schemes, notice -> {});
    nodes.add(new Running(address, node, PircsiServer.builderFor(node).start()));
  }

  /** Stops some nodes at once. */
  void stop(List<Running> some) {
    some.stream()
        .map(
            running ->
                CompletableFuture.runAsync(running.node()::close, task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    some.forEach(running -> running.server().close());
    nodes.removeAll(List.copyOf(some));
  }

  Engine visit() {
    return Engine.visitor(network());
  }

  Address first() {
    return first;
  }

  URI uri() {
    return nodes.get(0).server().uri();
  }

  SSLContext tls() {
    return tls;
  }

  private Network network() {
    return new Network(List.of(first), Optional.of(tls), false);
  }

  private Address freeAddress() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    while (true) {
      nextPort += 2;
      try (ServerSocket one = new ServerSocket(nextPort, 1, loopback);
          ServerSocket next = new ServerSocket(one.getLocalPort() + 1, 1, loopback)) {
        return new Address(loopback, next.getLocalPort() - 1);
      } catch (IOException taken) {
        assertThat(nextPort).isLessThan(32_000);
      }
    }
  }

  @Override
  public void close() {
    stop(nodes);
  }
}
