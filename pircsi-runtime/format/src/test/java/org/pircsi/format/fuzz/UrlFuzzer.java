package org.pircsi.format.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;

/** A URL that is taken has a plain host, and is the same when a wallet reads it back. */
public final class UrlFuzzer {
  private UrlFuzzer() {}

  public static List<byte[]> seeds() {
    return Stream.of("://a_b:8080/x", "s://bücher.example/", "://[::1]:81")
        .map(seed -> seed.getBytes(UTF_8))
        .toList();
  }

  public static boolean accepts(byte[] input) {
    URI uri;
    try {
      uri = Endpoint.of("http" + new String(input, UTF_8)).uri();
    } catch (PircsiException e) {
      return false;
    }
    if (!uri.getScheme().equals("file")) {
      assertThat(uri.getRawAuthority()).matches("[!-~&&[^@/]]+");
      assertThat(Endpoint.of(uri.toString()).uri()).isEqualTo(uri);
    }
    return true;
  }
}
