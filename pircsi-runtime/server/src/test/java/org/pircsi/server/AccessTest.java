package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.server.Served.assertFinal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.origin.Origin;

class AccessTest {
  private static final char[] PASSWORD = "changeit".toCharArray();

  @TempDir Path directory;
  private final Random random = new Random(1);

  @Test
  void aTokenGuardsEveryRouteButHealth() throws Exception {
    try (Served served = new Served(directory, 50_000, 4, options -> options.token("s3cret"))) {
      assertThat(served.get("/v1/health").status()).isEqualTo(200);
      for (String route :
          "answer hints manifest metrics records/x difference/x attachments/x/columns schemes/a/manifest schemes/a/answer unknown"
              .split(" ", -1)) {
        assertThat(served.get("/v1/" + route).status()).as(route).isEqualTo(401);
      }
      Endpoint endpoint = Endpoint.of(served.server.uri());
      Origin wrong = Origin.open(endpoint.withToken("s3cre"));
      assertFinal(Reason.REFUSED, "needs a token", served.origin::manifest);
      for (Query query : List.of(served.sums(random, 1, 1), served.sums(random, 1000, 300))) {
        assertFinal(
            Reason.REFUSED, "not accept the token", () -> wrong.answer(served.frame(query)));
        served.assertAnswers(Origin.open(endpoint.withToken("s3cret")), query);
      }
    }
  }

  @Test
  void tlsServesThoseWhoTrustTheCertificate() throws Exception {
    Path keys = selfSigned();
    try (Served served = new Served(directory, 50_000, 4, options -> options.tls(keys, PASSWORD))) {
      assertThat(served.server.uri().getScheme()).isEqualTo("https");
      Origin trusting = Origin.open(Endpoint.of(served.server.uri()).withTls(trusting(keys)));
      served.assertAnswers(trusting, served.sums(random, 1000, 300));
      assertThat(trusting.records(served.manifest, 0)).hasBinaryContent(served.records);
      assertFinal(Reason.REFUSED, "not trusted", served.origin::manifest);
      Endpoint otherName = Endpoint.of("https://localhost:" + served.server.uri().getPort());
      assertFinal(
          Reason.REFUSED, "not trusted", Origin.open(otherName.withTls(trusting(keys)))::manifest);

      PircsiServer.Builder builder = PircsiServer.builder(served.file);
      Path pem = Files.writeString(directory.resolve("key.pem"), "-----BEGIN PRIVATE KEY-----\n");
      assertFinal(Reason.INVALID_INPUT, "password", builder.tls(keys, new char[] {'x'})::start);
      assertFinal(Reason.INVALID_INPUT, "openssl", builder.tls(pem, PASSWORD)::start);
    }
  }

  private Path selfSigned() throws Exception {
    Path keys = directory.resolve("keys.p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test"));
    command.addAll(List.of("-ext", "san=ip:127.0.0.1", "-storepass", new String(PASSWORD)));
    command.addAll(List.of("-keystore", keys.toString()));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return keys;
  }

  private static SSLContext trusting(Path keys) throws Exception {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keys.toFile(), PASSWORD));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }
}
