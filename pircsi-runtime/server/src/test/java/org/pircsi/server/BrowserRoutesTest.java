package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.server.Served.assertFinal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.server.http.Cors;

class BrowserRoutesTest {
  private static final String ALLOWED = "Access-Control-Allow-Origin";
  private static final String OURS = "Origin: https://a.example";
  private static final String TOKEN = "Authorization: Bearer t";

  @TempDir Path directory;

  @Test
  void pageOriginsAndHelperAreOffUnlessAskedFor() throws IOException {
    try (Served served = new Served(directory, 10, 4, options -> options);
        RawClient client = new RawClient(served.server.uri())) {
      assertThat(served.get("/").refusal()).isEqualTo("404 no-route");
      assertThat(served.get("/pircsi.js").refusal()).isEqualTo("404 no-route");
      assertThat(served.get("/v1/manifest", OURS).headers())
          .doesNotContainKeys(ALLOWED, "Pircsi-Schemes");
      assertThat(preflight(served, OURS).status()).isEqualTo(405);
      assertThat(client.head("POST", "/v1/hints", "Content-Length: 0").response().text())
          .contains("--helper");
    }
  }

  @Test
  void thePageNeedsNoTokenAndIsLockedDown() throws IOException {
    try (Served served = new Served(directory, 10, 4, options -> options.page().token("t"))) {
      RawClient.Response page = served.get("/?from=a-link");
      assertThat(page.headers())
          .containsEntry("Content-Type", "text/html; charset=utf-8")
          .containsEntry("X-Content-Type-Options", "nosniff")
          .containsEntry("Referrer-Policy", "no-referrer");
      assertThat(page.headers().get("Content-Security-Policy"))
          .contains("default-src 'none'", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
      RawClient.Response script = served.get("/pircsi.js");
      assertThat(script.headers().get("Content-Type")).startsWith("text/javascript");
      assertThat(
              served.get("/pircsi.js", "If-None-Match: " + script.headers().get("ETag")).status())
          .isEqualTo(304);
      assertThat(served.get("/v1/manifest").status()).isEqualTo(401);
      assertThat(served.get("/PircsiServer.class", TOKEN).status()).isEqualTo(404);
    }
  }

  @Test
  void anAllowedOriginCanReadEveryReplyAndNoOtherCanReadAny() throws IOException {
    try (Served served =
        new Served(directory, 10, 4, o -> o.token("t").allowOrigin("https://A.example:443/"))) {
      RawClient.Response preflight = preflight(served, OURS);
      assertThat(preflight.status()).isEqualTo(204);
      assertThat(preflight.headers().get("Access-Control-Allow-Headers"))
          .contains("Authorization", "Content-Type");
      String records = "/v1/records/" + VersionTag.of(served.manifest);
      for (RawClient.Response reply :
          List.of(
              preflight,
              served.get("/v1/manifest", OURS),
              served.get("/v1/manifest", OURS, TOKEN),
              served.get("/v1/nothing", OURS, TOKEN),
              served.get(records, OURS, TOKEN),
              served.get(records, OURS, TOKEN, "Range: bytes=999-"))) {
        assertThat(reply.headers())
            .containsEntry(ALLOWED, "https://a.example")
            .doesNotContainKey("Access-Control-Allow-Credentials");
        assertThat(reply.headers().get("Vary")).contains("Origin");
        assertThat(reply.headers().get("Access-Control-Expose-Headers"))
            .contains("Pircsi-Error", "Pircsi-Version", "Pircsi-Schemes", "Retry-After");
      }
      assertThat(served.get(records, TOKEN).headers())
          .containsEntry("Vary", "Authorization, Origin");
      for (String other : List.of("http://a.example", "https://a.example.org", "null")) {
        assertThat(served.get(records, "Origin: " + other, TOKEN).headers())
            .doesNotContainKey(ALLOWED);
        assertThat(preflight(served, "Origin: " + other).headers()).doesNotContainKey(ALLOWED);
      }
    }
  }

  @Test
  void aStarAllowsAll() throws IOException {
    try (Served served = new Served(directory, 10, 4, options -> options.allowOrigin("*"))) {
      assertThat(served.get("/v1/manifest", OURS).headers()).containsEntry(ALLOWED, "*");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HTTP://Localhost:80, http://localhost",
    "http://localhost:443/, http://localhost:443",
    "https://bücher.example, https://xn--bcher-kva.example",
    "http://[::1]:8080, http://[::1]:8080",
    "http://my_site:3000, http://my_site:3000"
  })
  void anOriginIsSpeltAsBrowsersDo(String typed, String sent) {
    assertThat(Cors.canonical(typed)).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "a.example",
        "https://a.example/app",
        "https://*.example",
        "https://a:99999",
        "https://a,https://b"
      })
  void whatCouldNeverMatchIsRefused(String typed) {
    assertFinal(Reason.INVALID_INPUT, "is no origin", () -> Cors.canonical(typed));
  }

  private static RawClient.Response preflight(Served served, String origin) throws IOException {
    try (RawClient client = new RawClient(served.server.uri())) {
      return client
          .head("OPTIONS", "/v1/answer", origin, "Access-Control-Request-Method: POST")
          .response();
    }
  }
}
