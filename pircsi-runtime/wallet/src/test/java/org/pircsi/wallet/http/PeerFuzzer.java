package org.pircsi.wallet.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.origin.StaleException;

/**
 * Whatever a SOCKS proxy or an HTTP peer sends is understood, or is a fault in printable words. The
 * first byte says which of them is speaking. No socket is connected.
 */
public final class PeerFuzzer {
  private static final Endpoint ENDPOINT = Endpoint.of("http://127.0.0.1");
  private static final Address SERVER = new Address("db.invalid", 80);

  private PeerFuzzer() {}

  public static List<byte[]> seeds() {
    return Stream.of(
            "4\0Z\0\0\0\0\0\0",
            "5\5\0\5\0\0\1\0\0\0\0\0\0",
            "5\5\2\1\0\5\0\0\3\2ab\0\0",
            "hHTTP/1.1 100 Go on\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nab",
            "hHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n",
            "hHTTP/1.0 200 OK\r\nContent-Encoding: deflate\r\n\r\nx\234\3\0\0\0\0\1",
            "hHTTP/1.0 409 No\r\nPircsi-Error: stale\r\nPircsi-Version: 2\r\n\r\nnow at 2",
            "hHTTP/1.0 200 OK\r\nRetry-After: Fri, 31 Dec 1999 23:59:59 GMT\r\n\r\n")
        .map(seed -> seed.getBytes(ISO_8859_1))
        .toList();
  }

  public static boolean accepts(byte[] input) {
    if (input.length == 0) {
      return false;
    }
    try (Socket peer = playing(new ByteArrayInputStream(input, 1, input.length - 1))) {
      if (input[0] == '4' || input[0] == '5') {
        Via.Kind kind = input[0] == '4' ? Via.Kind.SOCKS4 : Via.Kind.SOCKS5;
        new Socks(new Via(kind, SERVER, "me", "secret"), peer).connect(SERVER);
      } else {
        readReply(peer);
      }
      return true;
    } catch (StaleException e) {
      assertThat(e.currentVersion()).isPositive();
      return true;
    } catch (IOException | PircsiException e) {
      assertThat(String.valueOf(e.getMessage())).matches("[ -~]*");
      return false;
    }
  }

  private static void readReply(Socket peer) throws IOException, StaleException {
    ClassicHttpRequest request = new BasicClassicHttpRequest("GET", "/");
    request.addHeader("Connection", "close");
    Dialer dialer = new Dialer(ENDPOINT);
    Received reply =
        new Transport(ENDPOINT, dialer)
            .exchange(new Connection(dialer, peer, peer), request, null, 0);
    assertThat(reply.fault("fault")).hasMessage("fault");
    new Verdicts(ENDPOINT, null).requireSuccess(reply);
    try (InputStream body = reply.body()) {
      body.readNBytes(1 << 16);
    }
  }

  private static Socket playing(InputStream sent) {
    return new Socket() {
      @Override
      public InputStream getInputStream() {
        return sent;
      }

      @Override
      public OutputStream getOutputStream() {
        return OutputStream.nullOutputStream();
      }
    };
  }
}
