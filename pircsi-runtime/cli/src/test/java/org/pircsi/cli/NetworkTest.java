package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.cli.Shell.pircsi;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.cli.Middlebox.Conduct;
import org.pircsi.cli.Shell.Outcome;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.server.PircsiServer;

/** The client through proxies, on loopback. The hosts under .invalid exist only inside them. */
class NetworkTest {
  private static final char[] PASSWORD = "changeit".toCharArray();
  private static final Conduct PROXY = visit -> visit.pass(visit.head());
  private static final String LOGIN = "me:p%40ss+w";
  private static final String BASIC =
      "Proxy-Authorization: Basic "
          + Base64.getEncoder().encodeToString("me:p@ss+w".getBytes(UTF_8));

  @TempDir static Path folder;
  private static PircsiServer plain;
  private static PircsiServer secure;
  private static Path authority;

  @BeforeAll
  static void serve() throws Exception {
    Path database = folder.resolve("db");
    Path keys = folder.resolve("keys");
    Files.write(keys, IntStream.range(0, 2000).mapToObj(i -> "k" + i).toList());
    pircsi("pack", keys, "--lines", "-o", database).succeeds();
    Path store = keyStore("current", "+0d");
    authority = Files.writeString(folder.resolve("current.pem"), pem(store));
    plain = PircsiServer.builder(database).port(0).start();
    secure = PircsiServer.builder(database).port(0).tls(store, PASSWORD).start();
  }

  @AfterAll
  static void stop() {
    plain.close();
    secure.close();
  }

  @ParameterizedTest
  @CsvSource({
    "http_proxy, http://, http://db.invalid:81/, GET http://db.invalid:81/v1/manifest HTTP",
    "all_proxy, '', http://pircsi_server.invalid:8080, Host: pircsi_server.invalid:8080",
    "ALL_PROXY, HTTP://, http://Bücher.invalid, Host: xn--bcher-kva.invalid",
    "https_proxy, http://, https://db.invalid, CONNECT db.invalid:443 HTTP",
    "HTTPS_PROXY, '', https://db_1.invalid:8443, CONNECT db_1.invalid:8443 HTTP"
  })
  void anHttpProxyCarriesEveryRequest(String variable, String scheme, String url, String heard)
      throws IOException {
    try (Middlebox proxy = new Middlebox(serverFor(url), PROXY)) {
      assertFound(get(variable, scheme + LOGIN + "@" + proxy.address(), url));
      assertThat(proxy.heard)
          .allMatch(head -> head.contains(BASIC))
          .first()
          .asString()
          .contains(heard);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "socks5h://, '', http://db.invalid, db.invalid:80",
    "socks5://me:p%40ss@, me:p@ss, https://db.invalid, db.invalid:443",
    "socks4a://me@, '', http://db_1.invalid:81, me@db_1.invalid:81"
  })
  void aSocksProxyResolvesTheName(String prefix, String login, String url, String heard)
      throws IOException {
    try (Middlebox proxy = new Middlebox(serverFor(url), visit -> visit.socks(login))) {
      assertFound(get("all_proxy", prefix + proxy.address(), url));
      assertThat(proxy.heard).containsOnly(heard);
    }
  }

  @Test
  void aWalletUsesTheProxyAndDoesNotStoreIt() throws IOException {
    Path wallet = folder.resolve("wallet");
    try (Middlebox proxy = new Middlebox(plain.uri(), PROXY)) {
      Shell shell = new Shell().withVariable("http_proxy", LOGIN + "@" + proxy.address());
      shell.run("sync", "http://a_b.invalid", "--wallet", wallet).succeeds();
      assertFound(shell.run("get", "--wallet", wallet, "k7"));
      assertThat(proxy.heard).last().asString().startsWith("POST http://a_b.invalid/v1/answer");
      assertThat(Files.readString(wallet, ISO_8859_1)).doesNotContain(LOGIN, proxy.address());
    }
  }

  @Test
  void aProxyThatFailsIsNeverGoneAround() throws IOException {
    try (Middlebox server = new Middlebox(plain.uri(), PROXY);
        Middlebox broken = new Middlebox(plain.uri(), visit -> {})) {
      for (String scheme : List.of("http", "https", "socks5h", "socks4a")) {
        Endpoint endpoint =
            Endpoint.of(server.address())
                .withPatience(Duration.ZERO)
                .withProxy(URI.create(scheme + "://me:secret@" + broken.address()));
        assertThatThrownBy(() -> Lookups.connect(endpoint))
            .hasMessageContaining("the proxy " + broken.address())
            .hasMessageNotContaining("secret");
      }
      assertThat(server.heard).isEmpty();
    }
  }

  @Test
  void theJvmsOwnProxyStillServesALibrary() throws IOException {
    ProxySelector original = ProxySelector.getDefault();
    try (Middlebox proxy = new Middlebox(plain.uri(), PROXY)) {
      int port = URI.create("http://" + proxy.address()).getPort();
      ProxySelector.setDefault(
          ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
      try (Lookups lookups = Lookups.connect(Endpoint.of(plain.uri()))) {
        assertThat(lookups.find("k7").found()).isTrue();
      }
      assertThat(proxy.heard).hasSize(2);
    } finally {
      ProxySelector.setDefault(original);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://db.invalid", "https://db.invalid"})
  void aProxysRefusalIsNamedAsItsOwn(String url) throws IOException {
    AtomicInteger status = new AtomicInteger(407);
    try (Middlebox proxy = refusing(status, "Proxy-Authenticate: Basic");
        Middlebox socks = new Middlebox(plain.uri(), visit -> visit.socks("me:right"))) {
      get("all_proxy", proxy.address(), url).fails(3, proxy.address(), "needs a user and password");
      assertThat(get("all_proxy", "me:secret@" + proxy.address(), url).fails(3, "not accept").err())
          .doesNotContain("secret");
      status.set(403);
      assertThat(get("all_proxy", proxy.address(), url).fails(3, proxy.address(), "forbid").err())
          .doesNotContain("token");
      get("all_proxy", "socks5h://" + socks.address(), url).fails(3, "needs a user and password");
      get("all_proxy", "socks5h://me:wrong@" + socks.address(), url).fails(3, "not accept");
    }
  }

  @ParameterizedTest
  @CsvSource({"403, forbidden by a proxy or firewall", "407, wants a user", "451, forbidden"})
  void soIsThatOfAProxyInFrontOfTheServer(int status, String words) throws IOException {
    try (Middlebox proxy = refusing(new AtomicInteger(status), "Server: front")) {
      pircsi("get", "--server", proxy.address(), "k7").fails(3, words);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "503|Retry-After: 120|120 s",
        "429|Retry-After: 99999999999999999999|2147483647 s",
        "503|Retry-After: Fri, 31 Dec 1999 23:59:59 GMT~Date: Fri, 31 Dec 1999 23:58:59 GMT|60 s"
      })
  void aPauseBeyondThePatienceEndsTheTriesAtOnce(int status, String headers, String pause)
      throws IOException {
    try (Middlebox proxy = refusing(new AtomicInteger(status), headers.replace("~", "\r\n"))) {
      pircsi("get", "--server", proxy.address(), "k7").fails(3, "a pause of " + pause);
      assertThat(proxy.heard).hasSize(1);
    }
  }

  @Test
  void waitSetsThePatience() throws IOException {
    AtomicInteger visits = new AtomicInteger();
    Conduct busyTwice =
        visit -> {
          String head = visit.head();
          if (visits.incrementAndGet() <= 2) {
            visit.refuse(503, "Retry-After: 1");
          } else {
            visit.pass(head);
          }
        };
    try (Middlebox proxy = new Middlebox(plain.uri(), busyTwice)) {
      pircsi("get", "--server", proxy.address(), "k7", "--wait", 0).fails(3, "a pause of 1 s");
      assertFound(pircsi("get", "--server", proxy.address(), "k7", "--wait", 600));
      pircsi("get", "--server", proxy.address(), "k7", "--wait", -1).fails(2, "--wait");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "X-GZIP", "deflate", "br"})
  void aCompressedReplyIsUndoneOrNamed(String coding) throws IOException {
    Conduct compressing =
        visit -> {
          String[] reply = visit.fetch(visit.head()).split("\r\n\r\n", 2);
          String head = reply[0].replaceAll("(?i)\r\ncontent-length: \\d+", "");
          int cut = coding.equals("deflate") ? 0 : reply[1].length() / 2;
          String body =
              (cut == 0 ? "" : compress(coding, reply[1].substring(0, cut)))
                  + compress(coding, reply[1].substring(cut));
          visit.send(head + "\r\nContent-Encoding: " + coding + "\r\n\r\n" + body);
        };
    try (Middlebox proxy = new Middlebox(plain.uri(), compressing)) {
      Outcome outcome = pircsi("get", "--server", proxy.address(), "k7", "--scheme", "wallet");
      if (coding.equals("br")) {
        outcome.fails(3, "compresses replies with 'br'");
      } else {
        assertFound(outcome);
      }
    }
  }

  @Test
  void aRefusalForSizeIsHeardInTheMiddleOfAnUpload() throws IOException {
    try (Middlebox proxy = refusing(new AtomicInteger(413), "Server: front")) {
      Endpoint endpoint = Endpoint.of(proxy.address());
      Origin origin = Origin.open(endpoint);
      assertThatThrownBy(() -> Retries.run(endpoint, () -> origin.answer(new byte[1 << 24])))
          .isInstanceOfSatisfying(
              PircsiException.class, e -> assertThat(TooLarge.caused(e)).isTrue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://other.invalid", "https://other_1.invalid"})
  void aCertificateMustNameTheHost(String url) throws IOException {
    try (Middlebox proxy = new Middlebox(secure.uri(), PROXY)) {
      get("https_proxy", proxy.address(), url).fails(3, "not trusted for that host");
    }
  }

  @Test
  void aFileOfCertificatesMayHoldMoreButNothingOutOfDateIsTrusted() throws Exception {
    String pem = Files.readString(authority);
    String key = "-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----\n";
    Path file = folder.resolve("trust");
    for (byte[] saved :
        List.of(
            (key + pem).getBytes(UTF_8),
            ("\uFEFFBag Attributes\n" + pem + key).replace("\n", "\r\n").getBytes(UTF_8),
            pem.getBytes(UTF_16),
            Base64.getMimeDecoder().decode(pem.replaceAll("-----.*-----", "")))) {
      assertFound(getTrusting(secure, Files.write(file, saved)));
    }
    getTrusting(secure, Files.writeString(file, key)).fails(2, "no certificate");
    getTrusting(secure, Files.writeString(file, pem.substring(0, 200))).fails(2, "damaged");

    Path expired = keyStore("expired", "-30d");
    try (PircsiServer stale =
        PircsiServer.builder(folder.resolve("db")).port(0).tls(expired, PASSWORD).start()) {
      getTrusting(stale, Files.writeString(file, pem(expired))).fails(2, "expired at");
      getTrusting(stale, Files.writeString(file, pem(expired) + pem)).fails(3, "not trusted");
      assertFound(getTrusting(secure, file));
    }
  }

  private static URI serverFor(String url) {
    return (url.startsWith("https") ? secure : plain).uri();
  }

  private static Outcome get(String variable, String proxy, String url) {
    return new Shell()
        .withVariable(variable, proxy)
        .run("get", "--server", url, "k7", "--ca-cert", authority);
  }

  private static Outcome getTrusting(PircsiServer server, Path file) {
    return pircsi("get", "--server", server.uri(), "k7", "--ca-cert", file);
  }

  private static void assertFound(Outcome outcome) {
    assertThat(outcome.succeeds().out()).isEqualTo("k7\n");
  }

  private static Middlebox refusing(AtomicInteger status, String header) throws IOException {
    return new Middlebox(
        plain.uri(),
        visit -> {
          visit.head();
          visit.refuse(status.get(), header);
        });
  }

  private static String compress(String coding, String bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        coding.equals("deflate")
            ? new DeflaterOutputStream(packed)
            : new GZIPOutputStream(packed)) {
      out.write(bytes.getBytes(ISO_8859_1));
    }
    return packed.toString(ISO_8859_1);
  }

  private static Path keyStore(String name, String start) throws Exception {
    // The tool refuses a name with an underscore, so the names are given in DER.
    HexFormat hex = HexFormat.of();
    String names =
        "2.5.29.17=3020820a"
            + hex.formatHex("db.invalid".getBytes(UTF_8))
            + "820c"
            + hex.formatHex("db_1.invalid".getBytes(UTF_8))
            + "87047f000001";
    Path store = folder.resolve(name + ".p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=" + name, "-ext", names));
    command.addAll(List.of("-startdate", start, "-validity", "2", "-keystore", store.toString()));
    command.addAll(List.of("-storepass", new String(PASSWORD)));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return store;
  }

  private static String pem(Path store) throws Exception {
    byte[] der =
        KeyStore.getInstance(store.toFile(), PASSWORD).getCertificate("mykey").getEncoded();
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END CERTIFICATE-----\n";
  }
}
