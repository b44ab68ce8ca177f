package org.pircsi.wallet.http;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.origin.RetryLater;
import org.pircsi.format.wire.Routes;

/**
 * Sends one request and waits for the head of its reply. It follows no redirect, which would hand
 * the token and the query to a host that the user never named.
 *
 * <p>The JDK's clients will not do: {@code java.net.http} has no SOCKS and starts slowly, and
 * {@code HttpURLConnection} looks the server's name up even behind a SOCKS proxy.
 */
final class Transport {
  private static final Duration LEAST_SILENCE = Duration.ofSeconds(30);
  private static final Duration MOST_SILENCE = Duration.ofDays(1);

  /** A long request is a long scan: wait ten more seconds for each megabyte. */
  private static final int BYTES_PER_EXTRA_MILLI = 100;

  private final Endpoint endpoint;
  private final Dialer dialer;
  private final String prefix;
  private final int silenceMillis;

  /** The property is the one that the JDK's own client obeys. */
  private final boolean keepAlive =
      Boolean.parseBoolean(System.getProperty("http.keepAlive", "true"));

  Transport(Endpoint endpoint, Dialer dialer) {
    this.endpoint = endpoint;
    this.dialer = dialer;
    URI url = URI.create(endpoint.uri().toASCIIString());
    String start = dialer.forwarder() == null ? url.getRawPath() : url.toString();
    this.prefix = start.endsWith("/") ? start.substring(0, start.length() - 1) : start;
    Duration silence = endpoint.patience();
    silence = silence.compareTo(LEAST_SILENCE) < 0 ? LEAST_SILENCE : silence;
    silence = silence.compareTo(MOST_SILENCE) > 0 ? MOST_SILENCE : silence;
    this.silenceMillis = (int) silence.toMillis();
  }

  Received get(String path, long offset) throws IOException {
    ClassicHttpRequest request = request("GET", path);
    if (offset > 0) {
      request.addHeader("Range", "bytes=" + offset + "-");
    }
    return send(request, null, silenceMillis);
  }

  Received post(String path, byte[] body) throws IOException {
    ClassicHttpRequest request = request("POST", path);
    request.addHeader("Content-Type", Routes.MEDIA_TYPE);
    request.addHeader("Content-Length", Integer.toString(body.length));
    return send(request, body, silenceMillis + body.length / BYTES_PER_EXTRA_MILLI);
  }

  private ClassicHttpRequest request(String method, String path) {
    ClassicHttpRequest request = new BasicClassicHttpRequest(method, null, null, prefix + path);
    request.addHeader("Host", endpoint.uri().getRawAuthority());
    request.addHeader("User-Agent", "pircsi");
    request.addHeader("Accept", "*/*");
    request.addHeader("Accept-Encoding", "identity");
    request.addHeader("Connection", keepAlive ? "keep-alive" : "close");
    if (endpoint.token().isPresent()) {
      request.addHeader("Authorization", "Bearer " + endpoint.token().get());
    }
    Via forwarder = dialer.forwarder();
    if (forwarder != null) {
      forwarder.addCredentials(request);
    }
    return request;
  }

  private Received send(ClassicHttpRequest request, byte @Nullable [] body, int silence)
      throws IOException {
    Connection kept = keepAlive ? IdleConnections.take(dialer) : null;
    if (kept != null) {
      try {
        return exchange(kept, request, body, silence);
      } catch (IOException e) {
        if (e.getCause() instanceof SocketTimeoutException) {
          throw e;
        }
        // The server may have closed it meanwhile, which is no fault.
      }
    }
    return exchange(dial(), request, body, silence);
  }

  private Connection dial() throws IOException {
    try {
      return dialer.dial(silenceMillis);
    } catch (PircsiException | RetryLater e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Received.passingFault("", e);
    }
  }

  Received exchange(
      Connection connection, ClassicHttpRequest request, byte @Nullable [] body, int silence)
      throws IOException {
    try {
      return new Received(connection, connection.exchange(request, body, silence));
    } catch (IOException | RuntimeException e) {
      connection.close();
      throw Received.passingFault(dialer.forwarder() == null ? "" : dialer.forwarder() + ": ", e);
    }
  }
}
