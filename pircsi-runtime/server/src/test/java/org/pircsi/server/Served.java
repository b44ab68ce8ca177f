package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

/** Random records, packed and served on loopback, with a client and a reference to check by. */
final class Served implements AutoCloseable {
  final int count;
  final int length;
  final Path file;
  final List<String> notices = new CopyOnWriteArrayList<>();
  final PircsiServer server;
  final Origin origin;
  final byte[] records;
  final Manifest manifest;

  Served(Path directory, int count, int length, UnaryOperator<PircsiServer.Builder> options)
      throws IOException {
    this.count = count;
    this.length = length;
    records = new byte[count * length];
    new Random(count).nextBytes(records);
    file = Files.createTempDirectory(directory, "served").resolve("db");
    Path input = Files.write(file.resolveSibling("input"), records);
    Packer.pack(input, file, PackOptions.records(length), PackListener.SILENT);
    manifest = (Manifest) Packer.describe(file);
    server = options.apply(PircsiServer.builder(file).notices(notices::add)).start();
    origin = Origin.open(Endpoint.of(server.uri()));
  }

  /** Publishes other records as the next version. */
  Manifest update(byte[] next) throws IOException {
    Packer.update(file, Files.write(file.resolveSibling("input"), next), PackListener.SILENT);
    return (Manifest) Packer.describe(file);
  }

  /** Some sums over GF(2) of random records. */
  Query sums(Random random, int rows, int terms) {
    Query.Builder query = Query.builder(Field.of(2), count);
    for (int row = 0; row < rows; row++) {
      random.ints(terms, 0, count).sorted().distinct().forEach(index -> query.add(index, 1));
      query.endCombination();
    }
    return query.build();
  }

  /** Every record, a row each. */
  Query everything() {
    Query.Builder query = Query.builder(Field.of(2), count);
    for (int index = 0; index < count; index++) {
      query.add(index, 1).endCombination();
    }
    return query.build();
  }

  byte[] frame(Query... queries) {
    return frame(manifest, queries);
  }

  static byte[] frame(Manifest version, Query... queries) {
    return Request.frame(version, Arrays.stream(queries).map(QueryCodec::encode).toList());
  }

  void assertAnswers(Origin client, Query query) throws IOException, StaleException {
    assertThat(Arrays.mismatch(ask(client, manifest, query), xor(records, query))).isEqualTo(-1);
  }

  byte[] ask(Origin client, Manifest version, Query query) throws IOException, StaleException {
    byte[] request = frame(version, query);
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    try (InputStream in = client.answer(request)) {
      Reply.read(
          in, request, query.size(), length, (row, from, at) -> rows.write(from, at, length));
    }
    return rows.toByteArray();
  }

  /** The rows of a query over GF(2), computed without the product's kernels. */
  byte[] xor(byte[] from, Query query) {
    byte[] rows = new byte[query.size() * length];
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term < query.end(row); term++) {
        for (int i = 0; i < length; i++) {
          rows[row * length + i] ^= from[query.index(term) * length + i];
        }
      }
    }
    return rows;
  }

  RawClient.Response get(String path, String... headers) throws IOException {
    try (RawClient client = new RawClient(server.uri())) {
      return client.head("GET", path, headers).response();
    }
  }

  RawClient.Response post(byte[] body) throws IOException {
    try (RawClient client = new RawClient(server.uri())) {
      return client.post(body.length).send(body).response();
    }
  }

  double metric(String name) throws IOException {
    return get("/v1/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .sum();
  }

  /** Waits for something that another thread is about to bring about. */
  void awaitMetric(String name, double value) throws Exception {
    double seen = metric(name);
    for (int tries = 0; tries < 3000 && seen != value; tries++) {
      Thread.sleep(10);
      seen = metric(name);
    }
    assertThat(seen).as(name).isEqualTo(value);
  }

  static void assertFinal(Reason reason, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Override
  public void close() {
    origin.close();
    server.close();
  }
}
