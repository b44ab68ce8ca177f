package org.pircsi.wallet.http;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.wire.Routes;

/**
 * Sends one request and waits for the head of its reply. It uses {@link HttpURLConnection}, which
 * starts several times sooner than {@code java.net.http}: a command makes one request and ends.
 */
final class Transport {
  private static final int CONNECT_MILLIS = 5_000;
  private static final Duration LEAST_SILENCE = Duration.ofSeconds(30);
  private static final Duration MOST_SILENCE = Duration.ofDays(1);

  /** A long request is a long scan: wait ten more seconds for each megabyte. */
  private static final int BYTES_PER_EXTRA_MILLI = 100;

  /**
   * Larger bodies are streamed, to spare a copy. Smaller ones are not, since the JDK spends a
   * millisecond on testing a kept connection before it streams.
   */
  private static final int UPLOAD_STEP = 1 << 17;

  private final Endpoint endpoint;
  private final String base;
  private final int silenceMillis;

  /** One instance, because the JDK keeps connections by factory. */
  private final @Nullable SSLSocketFactory sockets;

  Transport(Endpoint endpoint) {
    this.endpoint = endpoint;
    String url = endpoint.uri().toASCIIString();
    this.base = url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
    Duration silence = endpoint.patience();
    silence = silence.compareTo(LEAST_SILENCE) < 0 ? LEAST_SILENCE : silence;
    silence = silence.compareTo(MOST_SILENCE) > 0 ? MOST_SILENCE : silence;
    this.silenceMillis = (int) silence.toMillis();
    this.sockets = endpoint.tls().isPresent() ? endpoint.tls().get().getSocketFactory() : null;
  }

  Received get(String path, long offset) throws IOException {
    HttpURLConnection connection = open(path);
    if (offset > 0) {
      connection.setRequestProperty("Range", "bytes=" + offset + "-");
    }
    return exchange(connection, null);
  }

  Received post(String path, byte[] body) throws IOException {
    HttpURLConnection connection = open(path);
    connection.setRequestMethod("POST");
    connection.setRequestProperty("Content-Type", Routes.MEDIA_TYPE);
    connection.setDoOutput(true);
    connection.setReadTimeout(silenceMillis + body.length / BYTES_PER_EXTRA_MILLI);
    return exchange(connection, body);
  }

  private HttpURLConnection open(String path) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(base + path).toURL().openConnection();
    if (sockets != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(sockets);
    }
    // A redirect would hand the token and the query to a host that the user never named.
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(silenceMillis);
    connection.setRequestProperty("User-Agent", "pircsi");
    connection.setRequestProperty("Accept", "*/*");
    if (endpoint.token().isPresent()) {
      connection.setRequestProperty("Authorization", "Bearer " + endpoint.token().get());
    }
    return connection;
  }

  private Received exchange(HttpURLConnection connection, byte @Nullable [] body)
      throws IOException {
    try {
      if (body != null && body.length > UPLOAD_STEP) {
        stream(connection, body);
      } else if (body != null) {
        connection.getOutputStream().write(body);
      }
      return new Received(connection, connection.getResponseCode());
    } catch (IOException | RuntimeException e) {
      // The JDK meets some malformed replies with unchecked exceptions.
      connection.disconnect();
      throw explain(e);
    }
  }

  /** Sockets have no timeout for writes, so a timer ends an upload that the server stops taking. */
  private void stream(HttpURLConnection connection, byte[] body) throws IOException {
    AtomicBoolean advanced = new AtomicBoolean();
    TimerTask endIfStalled =
        new TimerTask() {
          @Override
          public void run() {
            if (!advanced.getAndSet(false)) {
              connection.disconnect();
            }
          }
        };
    connection.setFixedLengthStreamingMode(body.length);
    Timer timer = new Timer("pircsi-upload", true);
    try (OutputStream out = connection.getOutputStream()) {
      timer.schedule(endIfStalled, silenceMillis, silenceMillis);
      for (int sent = 0; sent < body.length; ) {
        int length = Math.min(UPLOAD_STEP, body.length - sent);
        out.write(body, sent, length);
        sent += length;
        advanced.set(true);
      }
    } finally {
      timer.cancel();
    }
  }

  private IOException explain(Exception failure) {
    if (failure instanceof SSLHandshakeException
        && failure.getCause() instanceof CertificateException) {
      throw new PircsiException(
          Reason.REFUSED,
          "the certificate of "
              + endpoint
              + " is not trusted for that host; check the URL, or trust the certificate's issuer",
          failure);
    }
    return failure instanceof UnknownHostException
        ? new IOException("unknown host", failure)
        : Received.passingFault(failure);
  }
}
