package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeReply;
import org.pircsi.format.wire.SchemeRequest;

/** Asks a {@link StripeScheme} about one version, and checks replies against that one's records. */
@SuppressWarnings("ArrayRecordComponent")
record StripeClient(URI server, Manifest version, byte[] records) {
  static final String PATH = Routes.schemeAnswer("stripe");

  static StripeClient of(Served served) {
    return new StripeClient(served.server.uri(), served.manifest, served.records);
  }

  Service service() {
    return new StripeScheme().service(version).orElseThrow();
  }

  byte[] frame(int... indices) {
    return SchemeRequest.frame(
        version,
        service(),
        Arrays.stream(indices).mapToObj(at -> ByteBuffer.allocate(4).putInt(at).array()).toList());
  }

  RawClient send(byte[] body) throws IOException {
    return new RawClient(server).head("POST", PATH, "Content-Length: " + body.length).send(body);
  }

  RawClient.Response post(byte[] body) throws IOException {
    try (RawClient client = send(body)) {
      return client.response();
    }
  }

  void assertAnswers(int... indices) throws IOException {
    RawClient.Response response = post(frame(indices));
    assertThat(response.status()).as(response.text()).isEqualTo(200);
    assertRight(response.body(), indices);
  }

  void assertRight(byte[] body, int... indices) throws IOException {
    SchemeReply reply =
        SchemeReply.read(new ByteArrayInputStream(body), frame(indices), service(), indices.length);
    int length = version.recordLength();
    for (int part = 0; part < length; part++) {
      assertThat(reply.preamble()[part]).isEqualTo((byte) ~records[part]);
    }
    for (int query = 0; query < indices.length; query++) {
      assertThat(reply.answers().get(query))
          .isEqualTo(StripeScheme.answer(records, length, indices[query]));
    }
  }

  /** Waits for something that another thread is about to bring about. */
  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; tries < 3000 && !condition.call(); tries++) {
      Thread.sleep(10);
    }
    assertThat(condition.call()).isTrue();
  }

  static void pass(CountDownLatch gate) {
    try {
      gate.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
