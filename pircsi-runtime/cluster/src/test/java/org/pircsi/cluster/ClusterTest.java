package org.pircsi.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Catalog;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.load.Loader;
import org.pircsi.cluster.load.Status;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeRequest;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;
import org.pircsi.store.file.DatabaseFile;

/** The life of one cluster, in order, since each node takes seconds to start. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Scheme LATTICE = Schemes.load(List.of()).named("lattice");
  private static final PackListener QUIET = new PackListener() {};

  @TempDir static Path folder;
  private static LoopbackCluster cluster;
  private static Engine visitor;
  private static Path database;
  private static final List<Manifest> versions = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    database = folder.resolve("prices.db");
    Packer.pack(table(1), database, PackOptions.table("name"), QUIET);
    versions.add(DatabaseFile.open(database).manifest());
    cluster = new LoopbackCluster(folder, List.of(LATTICE, Checksums.WORKING, Checksums.BROKEN), 1);
    cluster.add(1);
    cluster.add(1);
    visitor = cluster.visit();
  }

  @AfterAll
  static void stop() {
    visitor.close();
    cluster.close();
  }

  @Test
  @Order(1)
  void anEmptyClusterIsUnavailable() throws Exception {
    for (String route : List.of(Routes.HEALTH, Routes.MANIFEST)) {
      HttpResponse<byte[]> reply = send(cluster.uri(), route, null);
      assertThat(reply.statusCode()).isEqualTo(503);
      assertThat(new String(reply.body(), UTF_8)).contains("pircsi cluster load");
    }
    assertThat(send(cluster.uri(), Routes.METRICS, null).statusCode()).isEqualTo(200);
    assertThat(Status.of(visitor).isHealthy()).isFalse();
  }

  @Test
  @Order(2)
  void bothPortsTurnAwayAPeerWithNoCertificate() throws Exception {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(
        KeyStore.getInstance(cluster.keyStore.toFile(), LoopbackCluster.PASSWORD.toCharArray()));
    SSLContext anonymous = SSLContext.getInstance("TLS");
    anonymous.init(null, trust.getTrustManagers(), null);
    for (int port : new int[] {cluster.first().port(), cluster.first().port() + 1}) {
      shakeHands(cluster.tls(), port);
      assertThatThrownBy(() -> shakeHands(anonymous, port)).isInstanceOf(IOException.class);
    }
  }

  @Test
  @Order(3)
  void peersAreNotToldTheEnvironment() {
    assertThat(visitor.ignite().cluster().forOldest().node().attributes())
        .containsKey("pircsi.address")
        .doesNotContainKeys("PATH", "HOME", "user.dir");
  }

  @Test
  @Order(4)
  void repliesAreThoseOfOneServer() throws Exception {
    load(List.of());
    assertSameReplies(List.of());

    Edition edition = load(List.of(Checksums.WORKING)).edition();
    assertThat(edition.groups()).as("the scheme's shards hold the records").hasSize(1);
    assertThat(Status.of(visitor).nodes()).extracting(Status.Row::shards).containsOnly(4L);
    assertSameReplies(List.of(Checksums.WORKING));
  }

  @Test
  @Order(5)
  void aLoadThatFailsChangesNothing() throws Exception {
    Map<String, String> before = replies(cluster.uri(), List.of(Checksums.WORKING));
    Path other = folder.resolve("other.db");
    Packer.pack(table(9), other, PackOptions.table("name"), QUIET);
    DatabaseFile file = DatabaseFile.open(other);

    assertThatThrownBy(() -> Loader.load(visitor, file, List.of(Checksums.BROKEN), (a, b, c) -> {}))
        .hasMessageContainingAll("broken", "as planned");
    Scheme unknown = new Checksums("unknown", true);
    assertThatThrownBy(() -> Loader.load(visitor, file, List.of(unknown), (a, b, c) -> {}))
        .hasMessageContaining("a node lacks the scheme unknown");

    Engine doomed = cluster.visit();
    Loader.Listener killer =
        (phase, done, total) -> {
          if (phase.equals("sending") && done == 5) {
            assertThat(new Catalog(visitor).tryToWrite()).as("a second load").isEmpty();
            doomed.close();
          }
        };
    assertThatThrownBy(() -> Loader.load(doomed, file, List.of(), killer))
        .hasMessageContaining("try again");
    assertThat(replies(cluster.uri(), List.of(Checksums.WORKING))).isEqualTo(before);

    Loader.Outcome again = load(List.of(Checksums.WORKING));
    assertThat(again.shardsSent()).isZero();
    assertThat(again.edition().blobs()).containsAll(new Blobs(visitor).inventory());
    assertThat(visitor.chunks().size()).isEqualTo(again.edition().blobs().size());
  }

  @Test
  @Order(6)
  void aLoadThatDoesNotFitIsRefused() throws Exception {
    Path large = folder.resolve("large.db");
    Path zeros = Files.write(folder.resolve("zeros"), new byte[65 << 20]);
    Packer.pack(zeros, large, PackOptions.records(4096), QUIET);
    Commands.Outcome outcome = command("load", large, "--scheme", "lattice");
    assertThat(outcome.err()).contains("does not fit", "80.0 MiB");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(send(cluster.uri(), Routes.MANIFEST, null).body()).isEqualTo(latest().encode());
  }

  @Test
  @Order(7)
  void lookupsSeeOneVersionOrTheNext() throws Exception {
    load(List.of(Checksums.WORKING, LATTICE));
    Packer.update(database, table(2), QUIET);
    versions.add(DatabaseFile.open(database).manifest());
    LookupOptions options = LookupOptions.defaults().withScheme("lattice");
    try (Lookups lookups = Lookups.connect(Endpoint.of(cluster.uri()), options)) {
      Callable<String> price = () -> new String(lookups.find("item 7").values().get(0), UTF_8);
      assertThat(price.call()).contains("price 1");
      CompletableFuture<?> loading =
          CompletableFuture.runAsync(() -> load(List.of(Checksums.WORKING, LATTICE)));
      while (!loading.isDone()) {
        assertThat(price.call()).containsPattern("price [12]");
        Thread.sleep(50);
      }
      loading.join();
      assertThat(price.call()).contains("price 2");
    }
    assertSameReplies(List.of(Checksums.WORKING, LATTICE));
  }

  @Test
  @Order(8)
  void backupsAnswerForALostNode() throws Exception {
    load(List.of(Checksums.WORKING));
    Map<String, String> before = replies(cluster.uri(), List.of(Checksums.WORKING));
    cluster.stop(List.of(cluster.nodes.get(2)));
    await(() -> replies(cluster.uri(), List.of(Checksums.WORKING)).equals(before));
    await(() -> visitor.members().size() == 2 && Status.of(visitor).settled());
    cluster.add(1);
    await(() -> Status.of(visitor).settled());
    assertSameReplies(List.of(Checksums.WORKING));
    Commands.Outcome status = command("status");
    assertThat(status.out()).contains("healthy", "version 2", "checksums");
    assertThat(status.code()).isZero();
  }

  @Test
  @Order(9)
  void aLostShardGives503UntilALoadMendsIt() throws Exception {
    stop();
    cluster = new LoopbackCluster(folder, List.of(Checksums.WORKING), 0);
    assertThatThrownBy(() -> cluster.add(1)).hasMessageContaining("the same --backups");
    cluster.add(0);
    visitor = cluster.visit();
    load(List.of(Checksums.WORKING));
    cluster.stop(List.of(cluster.nodes.get(1)));

    await(() -> visitor.members().size() == 1 && Status.of(visitor).lostShards() == 6);
    await(() -> send(cluster.uri(), Routes.HEALTH, null).statusCode() == 503);
    replies(cluster.uri(), List.of(Checksums.WORKING))
        .forEach(
            (request, reply) -> {
              if (request.startsWith("query") || request.startsWith("records")) {
                assertThat(reply).as(request).startsWith("503");
              }
            });

    assertThat(load(List.of(Checksums.WORKING)).shardsSent()).isEqualTo(6);
    await(() -> send(cluster.uri(), Routes.HEALTH, null).statusCode() == 200);
    assertSameReplies(List.of(Checksums.WORKING));
  }

  private static void assertSameReplies(List<Scheme> schemes) throws Exception {
    PircsiServer.Builder builder = PircsiServer.builder(database);
    schemes.forEach(builder::scheme);
    try (PircsiServer single = builder.start()) {
      Map<String, String> expected = replies(single.uri(), schemes);
      assertThat(expected.get("query 256")).startsWith("200");
      assertThat(expected.get("columns")).startsWith("200");
      for (LoopbackCluster.Running node : cluster.nodes) {
        assertThat(replies(node.server().uri(), schemes)).isEqualTo(expected);
      }
    }
  }

  /** For a seeded set of requests, each reply's status, headers and the digest of its body. */
  private static Map<String, String> replies(URI server, List<Scheme> schemes) throws Exception {
    Random random = new Random(15);
    Manifest manifest = latest();
    VersionTag tag = VersionTag.of(manifest);
    Map<String, HttpResponse<byte[]>> replies = new TreeMap<>();
    replies.put("manifest", send(server, Routes.MANIFEST, null));
    replies.put("records", send(server, Routes.RECORDS + tag, null));
    replies.put(
        "records in part", send(server, Routes.RECORDS + tag, null, "Range", "bytes=777-99999"));
    replies.put("columns", send(server, Routes.attachment(tag, "columns"), null));
    replies.put("signature", send(server, Routes.attachment(tag, "signature"), null));
    for (Manifest version : versions) {
      String route = Routes.DIFFERENCE + VersionTag.of(version);
      replies.put(route, send(server, route, null));
      replies.put(route + " in part", send(server, route, null, "Range", "bytes=9-"));
    }
    for (int order : new int[] {2, 256}) {
      byte[] request = Request.frame(manifest, List.of(query(order, random), query(order, random)));
      replies.put("query " + order, send(server, Routes.ANSWER, request));
    }
    replies.put(
        "stale",
        send(server, Routes.ANSWER, Request.frame(versions.get(0), List.of(query(2, random)))));
    for (Scheme scheme : schemes) {
      var service = scheme.service(manifest).orElseThrow();
      List<byte[]> queries =
          List.of(new byte[service.queryLength()], new byte[service.queryLength()]);
      queries.forEach(random::nextBytes);
      byte[] request = SchemeRequest.frame(manifest, service, queries);
      replies.put(
          "query " + scheme.name(), send(server, Routes.schemeAnswer(scheme.name()), request));
    }
    Map<String, String> described = new TreeMap<>();
    replies.forEach((name, reply) -> described.put(name, describe(reply)));
    return described;
  }

  private static String describe(HttpResponse<byte[]> reply) {
    Map<String, List<String>> headers = new TreeMap<>(reply.headers().map());
    headers.keySet().removeIf("date"::equalsIgnoreCase);
    byte[] digest = Sha256.of(reply.body(), 0, reply.body().length);
    return reply.statusCode() + " " + headers + " " + HexFormat.of().formatHex(digest);
  }

  private static byte[] query(int order, Random random) {
    int count = latest().recordCount();
    Query.Builder query = Query.builder(Field.of(order), count);
    for (int terms : new int[] {1, 50, count}) {
      random
          .ints(terms, 0, count)
          .distinct()
          .sorted()
          .forEach(index -> query.add(index, 1 + index % (order - 1)));
      query.endCombination();
    }
    return QueryCodec.encode(query.build());
  }

  private static HttpResponse<byte[]> send(URI server, String route, byte[] body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.resolve(route)).timeout(Duration.ofMinutes(1));
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  private static void shakeHands(SSLContext context, int port) throws IOException {
    try (SSLSocket socket =
        (SSLSocket) context.getSocketFactory().createSocket(cluster.first().host(), port)) {
      // In later versions a client's handshake ends before the server has judged it.
      socket.setEnabledProtocols(new String[] {"TLSv1.2"});
      socket.startHandshake();
    }
  }

  private static Loader.Outcome load(List<Scheme> schemes) {
    return Loader.load(visitor, DatabaseFile.open(database), schemes, (phase, done, total) -> {});
  }

  private static Commands.Outcome command(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--peers", cluster.first(), "--peer-keystore", cluster.keyStore));
    return Commands.cluster(all.toArray());
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("tries").isLessThan(600);
      Thread.sleep(100);
    }
  }

  private static Manifest latest() {
    return versions.get(versions.size() - 1);
  }

  private static Path table(int version) throws IOException {
    List<String> lines = new ArrayList<>(List.of("name,price"));
    IntStream.range(0, 20_000)
        .forEach(i -> lines.add("item " + i + ",price " + (i % 1000 == 7 ? version : 0)));
    return Files.write(folder.resolve("prices.csv"), lines);
  }
}
