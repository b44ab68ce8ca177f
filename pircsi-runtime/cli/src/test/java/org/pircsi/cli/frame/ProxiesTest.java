package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Endpoint;

/** Only the choice is tested here, so nothing is resolved or connected to. */
class ProxiesTest {
  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.example|''|true",
        "a.example|*|false",
        "a.example|b.example,*|true",
        "a.example|*.example|true",
        "A.example.:81|x, a.EXAMPLE|false",
        "w.a.example|.a.example.|false",
        "a.example|.a.example|false",
        "nota.example|a.example|true",
        "a.example|,.,|true",
        "bücher.example|bücher.example|false",
        "192.0.2.7|192.0.2.7|false",
        "192.0.2.7|2.7|true",
        "192.0.2.7|192.0.2.0/29|false",
        "192.0.2.8|192.0.2.0/29|true",
        "192.0.2.7|192.0.2.0/33,192.0.2.0/x,::/0|true",
        "[2001:db8::1]:81|2001:db8::/32|false",
        "[2001:db8::1]|2001:db8::2|true",
        "localhost:81|''|false",
        "127.8.9.1|''|false",
        "[::1]|''|false",
        "127.0.0.1.example|''|true",
        "localhost.example|''|true"
      })
  void noProxyAndLoopbackGoDirect(String host, String exempt, boolean proxied) {
    assertThat(proxyFor("http://" + host, Map.of("http_proxy", "p.example", "no_proxy", exempt)))
        .isEqualTo(proxied ? "http://p.example" : "none");
  }

  @Test
  void theSchemesOwnVariableAndLowerCaseComeFirst() {
    Map<String, String> all =
        Map.of(
            "http_proxy", "a", "https_proxy", "b", "HTTPS_PROXY", "c", "all_proxy", "socks5://d");
    assertThat(proxyFor("http://a.example", all)).isEqualTo("http://a");
    assertThat(proxyFor("https://a.example", all)).isEqualTo("http://b");
    assertThat(proxyFor("file:///a", all)).isEqualTo("none");
    assertThat(proxyFor("https://a.example", Map.of("http_proxy", "a"))).isEqualTo("none");
    assertThat(proxyFor("http://a.example", Map.of("http_proxy", "", "ALL_PROXY", "socks5://d")))
        .isEqualTo("socks5://d");
    assertThat(proxyFor("http://a.example", Map.of("all_proxy", "a", "NO_PROXY", "example")))
        .isEqualTo("none");
    assertThat(notes.size()).isZero();
    assertThat(proxyFor("http://a.example", Map.of("HTTP_PROXY", "a"))).isEqualTo("none");
    assertThat(notes.toString(UTF_8)).contains("HTTP_PROXY is ignored");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ftp://me:secret@p", "me:secret word@p", "me:secret@p:99999", "me:secret", " "})
  void aSettingThatMakesNoSenseIsAnErrorThatKeepsItsPassword(String setting) {
    assertThatThrownBy(() -> proxyFor("https://a.example", Map.of("https_proxy", setting)))
        .hasMessageContaining("$https_proxy cannot be used")
        .hasMessageNotContaining("secret");
  }

  private String proxyFor(String url, Map<String, String> environment) {
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            notes,
            Set.of(),
            environment);
    return new Proxies(console).apply(Endpoint.of(url)).proxy().map(String::valueOf).orElse("none");
  }
}
