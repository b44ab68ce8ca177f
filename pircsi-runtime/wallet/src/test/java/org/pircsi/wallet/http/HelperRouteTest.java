package org.pircsi.wallet.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Endpoint;

class HelperRouteTest {
  @ParameterizedTest
  @ValueSource(strings = {"http", "socks5h"})
  void theKeyIsNotHandedToAProxy(String kind) throws IOException {
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "://127.0.0.1:" + proxy.getLocalPort();
      Endpoint helper = Endpoint.of("http" + address).withProxy(URI.create(kind + address));
      try (HttpOrigin origin = new HttpOrigin(helper)) {
        assertThatThrownBy(() -> origin.hints(new byte[1])).hasMessageContaining("needs https");
      }
      proxy.setSoTimeout(1);
      assertThatThrownBy(proxy::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
