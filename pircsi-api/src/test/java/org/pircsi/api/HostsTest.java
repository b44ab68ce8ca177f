package org.pircsi.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException;

class HostsTest {
  @ParameterizedTest
  @CsvSource({
    "http://pircsi_server:8080, http://pircsi_server:8080",
    "HTTPS://A_b.example/Lists/, https://a_b.example/Lists/",
    "http://bücher.example:81/x, http://xn--bcher-kva.example:81/x",
    "http://例え。example, http://xn--r8jz45g.example",
    "http://db.1st, http://db.1st",
    "http://[::1]:81, http://[::1]:81",
    "127.0.0.1:8080, http://127.0.0.1:8080",
    "localhost:8080/lists, http://localhost:8080/lists",
    "[::1]:8080, http://[::1]:8080"
  })
  void aHostIsTakenAsPeopleTypeIt(String typed, String url) {
    assertEquals(url, Endpoint.of(typed).uri().toString());
    assertEquals(url, Endpoint.of(Endpoint.of(typed).uri()).uri().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "lists.example:8080, put https://",
    "http://me:secret@a_b, no user",
    "http://a_b:65536, no server's URL",
    "http://a_b:x, no server's URL",
    "http://a%0Db_, no server's URL",
    "http://a／b.example, no server's URL",
    "http://straße.example, xn--"
  })
  void aDoubtfulHostIsRefused(String typed, String words) {
    String message = assertThrows(PircsiException.class, () -> Endpoint.of(typed)).getMessage();
    assertTrue(message.contains(words) && !message.contains("secret"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"keys.db", "./localhost.db", "lists/8080"})
  void aPathStaysAPath(String typed) {
    assertEquals("file", Endpoint.of(typed).uri().getScheme());
  }
}
