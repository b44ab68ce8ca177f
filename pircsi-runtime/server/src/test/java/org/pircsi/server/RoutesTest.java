package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.server.Served.assertFinal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.VersionTag;

class RoutesTest {
  @TempDir static Path directory;
  private static Served served;
  private static String records;

  private final Random random = new Random(1);

  @BeforeAll
  static void start() throws IOException {
    served = new Served(directory, 50_000, 50, options -> options);
    records = "/v1/records/" + VersionTag.of(served.manifest);
  }

  @AfterAll
  static void stop() {
    served.close();
    assertThat(served.notices).isEmpty();
  }

  @Test
  void describesTheDatabase() throws IOException {
    assertThat(served.server.uri().getHost()).isEqualTo("127.0.0.1");
    assertThat(served.origin.manifest().encode()).isEqualTo(served.manifest.encode());
    assertThat(served.get("/v1/health").text()).isEqualTo("ok version 1\n");
  }

  @Test
  void answersSmallEmptyAndLargeQueries() throws Exception {
    served.assertAnswers(served.origin, served.sums(random, 2, 100));
    served.assertAnswers(served.origin, served.sums(random, 0, 0));
    served.assertAnswers(served.origin, served.everything());
    served.assertAnswers(served.origin, served.sums(random, 3000, 400));
  }

  @Test
  void streamsRecordsFromAnyOffset() throws Exception {
    int total = served.records.length;
    for (int offset : new int[] {0, 1, 1 << 20, total - 1, total}) {
      try (InputStream in = served.origin.records(served.manifest, offset)) {
        assertThat(Arrays.mismatch(in.readAllBytes(), slice(offset, total))).isEqualTo(-1);
      }
    }
  }

  @Test
  void honoursRangesAndValidators() throws IOException {
    int total = served.records.length;
    RawClient.Response part = served.get(records, "Range: bytes=10-19");
    assertThat(part.status()).isEqualTo(206);
    assertThat(part.body()).isEqualTo(slice(10, 20));
    assertThat(part.headers())
        .containsEntry("Content-Range", "bytes 10-19/" + total)
        .containsEntry("Cache-Control", "max-age=31536000, immutable")
        .containsEntry("Vary", "Authorization");
    String etag = part.headers().get("ETag");
    assertThat(served.get(records, "Range: bytes=-5").body()).isEqualTo(slice(total - 5, total));
    assertThat(served.get(records, "Range: bytes=-99999999").body()).hasSize(total);
    assertThat(served.get(records, "Range: bytes=2499990-99999999").body()).hasSize(10);
    assertThat(served.get(records, "If-None-Match: " + etag).status()).isEqualTo(304);
    assertThat(served.get(records, "Range: bytes=0-0", "If-Range: " + etag).body()).hasSize(1);
    assertThat(served.get(records, "Range: bytes=0-0", "If-Range: \"x\"").status()).isEqualTo(200);
    assertThat(served.get(records, "Range: bytes=0-0,5-5").status()).isEqualTo(200);
    for (String range : List.of(total + "-", "-0", "9-3")) {
      RawClient.Response refused = served.get(records, "Range: bytes=" + range);
      assertThat(refused.refusal()).as(range).isEqualTo("416 bad-range");
      assertThat(refused.headers()).containsEntry("Cache-Control", "no-store");
    }
  }

  @Test
  void keepsAConnectionThroughHeadsAndRefusals() throws IOException {
    byte[] request = served.frame(served.sums(random, 1, 5));
    try (RawClient client = new RawClient(served.server.uri())) {
      assertThat(client.head("HEAD", records).responseHead().headers())
          .containsEntry("Content-Length", "2500000");
      assertThat(client.head("GET", "/").response().refusal()).isEqualTo("404 no-route");
      assertThat(client.head("GET", records + "0").response().refusal()).isEqualTo("404 no-route");
      assertThat(client.head("GET", "/v1/answer").response().refusal())
          .isEqualTo("405 wrong-method");
      assertThat(client.post(3).send("abc").response().refusal()).isEqualTo("400 damaged");
      assertThat(client.post(request.length).send(request).response().body()).hasSize(71);
    }
  }

  @Test
  void takesAChunkedBody() throws IOException {
    byte[] request = served.frame(served.sums(random, 1, 5));
    try (RawClient client = new RawClient(served.server.uri())) {
      client.head("POST", "/v1/answer", "Transfer-Encoding: chunked");
      client.send(Integer.toHexString(request.length) + "\r\n").send(request).send("\r\n0\r\n\r\n");
      assertThat(client.response().body()).isEqualTo(served.post(request).body()).hasSize(71);
    }
  }

  @Test
  void refusesQueriesThatMakeNoSense() throws IOException {
    byte[] query = QueryCodec.encode(served.sums(random, 1, 50));
    byte[] cut = Request.frame(served.manifest, List.of(Arrays.copyOf(query, query.length - 1)));
    assertFinal(Reason.REFUSED, "cut short", () -> served.origin.answer(cut));
    assertThat(served.post(served.frame(first(3))).refusal()).isEqualTo("400 malformed");
    assertThat(served.post(served.frame(first(65_521))).text()).contains("GF(65536)");
    assertThat(served.post(served.frame(first(65_536))).status()).isEqualTo(200);
  }

  @Test
  void echoesNothingOfMalformedHttp() throws IOException {
    try (RawClient client = new RawClient(served.server.uri())) {
      RawClient.Response response = client.send("<secret>\u0001\r\n\r\n").response();
      assertThat(response.status()).isEqualTo(400);
      assertThat(response.text()).isEqualTo("Bad Request\n");
    }
  }

  @Test
  void namesAnotherDatabaseAndAWrongPath() throws IOException {
    try (Served other = new Served(directory, 10, 50, options -> options)) {
      byte[] request = other.frame(other.everything());
      Origin origin = served.origin;
      assertFinal(Reason.WRONG_DATABASE, "another database", () -> origin.answer(request));
      assertFinal(
          Reason.WRONG_DATABASE, "another database", () -> origin.records(other.manifest, 0));
      assertFinal(
          Reason.WRONG_DATABASE, "another database", () -> origin.difference(other.manifest));
    }
    Origin astray = Origin.open(Endpoint.of(served.server.uri() + "/elsewhere"));
    assertFinal(Reason.INVALID_INPUT, "check the URL's path", astray::manifest);
  }

  @Test
  void countsQueriesAndTerms() throws Exception {
    double queries = served.metric("pircsi_queries_total");
    double terms = served.metric("pircsi_terms_total");
    Query query = served.sums(random, 2, 10);
    served.post(served.frame(query, query, query));
    assertThat(served.metric("pircsi_queries_total")).isEqualTo(queries + 3);
    assertThat(served.metric("pircsi_terms_total")).isEqualTo(terms + 3 * query.termCount());
    served.awaitMetric("pircsi_request_memory_bytes", 0);
  }

  @Test
  void namesATakenPort() {
    PircsiServer.Builder second = PircsiServer.builder(served.file);
    assertFinal(Reason.IN_USE, "another port", second.port(served.server.uri().getPort())::start);
  }

  private static Query first(int order) {
    return Query.builder(Field.of(order), 1).add(0, 1).endCombination().build();
  }

  private static byte[] slice(int from, int to) {
    return Arrays.copyOfRange(served.records, from, to);
  }
}
