package org.pircsi.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.server.Served.assertFinal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.VersionTag;

/** The HTTP client against a stand-in that plays back the real server's replies, damaged. */
class BadRepliesTest {
  private interface Call {
    Object on(Origin origin) throws Exception;
  }

  @TempDir Path directory;
  private ServerSocket standIn;
  private Endpoint endpoint;
  private volatile byte[] reply;

  @BeforeEach
  void start() throws IOException {
    standIn = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    endpoint = Endpoint.of("http://127.0.0.1:" + standIn.getLocalPort());
    new Thread(this::playBack).start();
  }

  @AfterEach
  void stop() throws IOException {
    standIn.close();
  }

  @Test
  void aDamagedReplyIsAPassingFaultOrMeansTheSame() throws Exception {
    try (Served served = new Served(directory, 8, 4, options -> options)) {
      Query query = served.sums(new Random(1), 2, 3);
      byte[] request = served.frame(query);
      Call ask = origin -> Arrays.toString(served.ask(origin, served.manifest, query));
      String post = "Content-Length: " + request.length;
      String records = "/v1/records/" + VersionTag.of(served.manifest);
      assertRobust(record(served, "POST", "/v1/answer", post, request), ask);
      assertRobust(
          record(served, "GET", "/v1/manifest", "Accept: */*", new byte[0]),
          origin -> origin.manifest().digest());
      // Damage to the records themselves is for the digest to find; their place is checked here.
      assertRobust(
          record(served, "GET", records, "Range: bytes=5-", new byte[0]),
          origin -> {
            try (InputStream in = origin.records(served.manifest, 5)) {
              return in.readAllBytes().length;
            }
          });
      served.update(new byte[32]);
      assertRobust(record(served, "POST", "/v1/answer", post, request), ask);
    }
  }

  @Test
  void aCacheMayIgnoreTheRange() throws Exception {
    try (Served served = new Served(directory, 2, 4, options -> options)) {
      play("200 OK", "Content-Length: 99999999999", "01234567 and more");
      assertThat(Origin.open(endpoint).records(served.manifest, 5)).hasContent("567");
    }
  }

  @Test
  void otherProgramsAreNamed() {
    play("404 Not Found", "Content-Type: text/html", "<html>");
    assertManifestFails(Reason.INVALID_INPUT, "not a pircsi server");
    play("200 OK", "Content-Type: text/html", "<html>");
    assertManifestFails(Reason.INVALID_INPUT, "not a pircsi server");
    play("200 OK", "Content-Type: application/json", "{}");
    assertManifestFails(Reason.INVALID_INPUT, "not a pircsi server");
    play("302 Found", "Location: /moved", "");
    assertManifestFails(Reason.INVALID_INPUT, "redirects to '/moved'");
    play("401 Unauthorized", "Content-Type: text/html", "");
    assertManifestFails(Reason.REFUSED, "needs a token");
    play("413 Too Large", "Content-Type: text/html", "");
    assertManifestFails(Reason.REFUSED, "proxy");
  }

  @Test
  void overloadIsNeverFinal() {
    Origin origin = Origin.open(endpoint);
    for (int status : new int[] {429, 429, 502, 502, 503, 503}) {
      play(status + " Later", "Content-Type: text/html", "<html>");
      assertThatIOException().isThrownBy(origin::manifest).withMessageContaining("" + status);
    }
  }

  @Test
  void aServersWordsAreShortAndPrintable() {
    play("413 No", "Pircsi-Error: too-large", "\u001b[2J\u009b\u0007" + "x".repeat(5000));
    assertThatThrownBy(Origin.open(endpoint)::manifest).message().matches("[ -~]{300,400}");
  }

  private void assertManifestFails(Reason reason, String words) {
    assertFinal(reason, words, () -> Retries.run(endpoint, Origin.open(endpoint)::manifest));
  }

  private void assertRobust(byte[] intact, Call call) throws Exception {
    Object meaning = outcome(intact, call);
    assertThat(meaning).isNotEqualTo("fault");
    List<Object> outcomes = new ArrayList<>();
    for (int i = 0; i < intact.length; i++) {
      outcomes.add(outcome(Arrays.copyOf(intact, i), call));
      for (int other : new int[] {intact[i] ^ 1, intact[i] ^ 6, '\n'}) {
        byte[] damaged = intact.clone();
        damaged[i] = (byte) other;
        outcomes.add(outcome(damaged, call));
      }
    }
    assertThat(outcomes).containsOnly(meaning, "fault");
  }

  private Object outcome(byte[] bytes, Call call) throws Exception {
    reply = bytes;
    try {
      return call.on(Origin.open(endpoint));
    } catch (IOException e) {
      return "fault";
    } catch (StaleException e) {
      return "stale at " + e.currentVersion();
    }
  }

  private static byte[] record(
      Served served, String method, String path, String header, byte[] body) throws IOException {
    try (RawClient client = new RawClient(served.server.uri())) {
      return client.head(method, path, header, "Connection: close").send(body).in.readAllBytes();
    }
  }

  private void play(String status, String header, String body) {
    reply = ("HTTP/1.0 " + status + "\r\n" + header + "\r\n\r\n" + body).getBytes(ISO_8859_1);
  }

  private void playBack() {
    while (!standIn.isClosed()) {
      try (Socket socket = standIn.accept()) {
        InputStream in = new BufferedInputStream(socket.getInputStream());
        RawClient.line(in);
        in.skipNBytes(Long.parseLong(RawClient.headers(in).getOrDefault("Content-Length", "0")));
        socket.getOutputStream().write(reply);
      } catch (IOException e) {
        // The client hung up, or the test is over.
      }
    }
  }
}
