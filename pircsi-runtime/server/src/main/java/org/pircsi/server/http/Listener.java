package org.pircsi.server.http;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Jetty, set up and bound to a port. */
public final class Listener {
  private static final long GRACE_MILLIS = 10_000;
  private static final long CROWDED_IDLE_MILLIS = 2_000;
  private static final int INPUT_BUFFER_LENGTH = 1 << 14;
  private static final int ACCEPT_QUEUE_LENGTH = 1024;

  private final Server jetty;
  private final GracefulHandler requests;
  private final HttpOptions options;
  private final URI uri;

  private Listener(Server jetty, GracefulHandler requests, HttpOptions options, URI uri) {
    this.requests = requests;
    this.jetty = jetty;
    this.options = options;
    this.uri = uri;
  }

  static Listener start(HttpOptions options, Handler handler, Request.Handler errors, Crowd crowd) {
    QueuedThreadPool threads =
        new QueuedThreadPool(32 + 4 * Runtime.getRuntime().availableProcessors(), 4) {
          @Override
          protected void onJobFailure(Throwable failure) {
            Faults.escalateIfFatal(failure);
            super.onJobFailure(failure);
          }
        };
    threads.setName("pircsi-http");
    // When a connection fails, Jetty can touch its input buffer after releasing it. In a pool that
    // buffer may already hold another client's request, which is then damaged or answered twice.
    Server jetty = new Server(threads, null, ByteBufferPool.NON_POOLING);
    ServerConnector connector = connector(jetty, options);
    connector.addBean(crowd);
    jetty.addConnector(connector);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(options.maxConnections(), jetty);
    limit.setEndPointIdleTimeout(Math.min(CROWDED_IDLE_MILLIS, options.idleTimeout().toMillis()));
    jetty.addBean(limit);
    GracefulHandler requests = new GracefulHandler(handler);
    jetty.setHandler(requests);
    jetty.setErrorHandler(errors);
    try {
      InetAddress address = localAddress(options.host());
      if (options.helper() && options.tls() == null && !address.isLoopbackAddress()) {
        options
            .notices()
            .accept(
                "this helper has no TLS, and wallets send it their keys; put TLS in front of it");
      }
      connector.setHost(address.getHostAddress());
      // Opening first gives a taken port a plain exception, before any thread has started.
      connector.open();
      String scheme = options.tls() == null ? "http" : "https";
      URI uri = new URI(scheme, null, options.host(), connector.getLocalPort(), null, null, null);
      jetty.start();
      return new Listener(jetty, requests, options, uri);
    } catch (Exception e) {
      connector.close();
      throw cannotListen(options, e);
    }
  }

  /** Fails now if the address cannot be taken, and not after minutes of preparing. */
  public static void tryAddress(HttpOptions options) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(localAddress(options.host()), options.port()));
    } catch (IOException e) {
      throw cannotListen(options, e instanceof BindException ? new IOException(e) : e);
    }
  }

  private static ServerConnector connector(Server jetty, HttpOptions options) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setInputBufferSize(INPUT_BUFFER_LENGTH);
    // The cache takes 100 KiB for each connection that is used twice.
    http.setHeaderCacheSize(0);
    // Without a pool, only heap buffers are cheap.
    http.setUseInputDirectByteBuffers(false);
    http.setUseOutputDirectByteBuffers(false);
    HttpConnectionFactory protocol = new HttpConnectionFactory(http);
    SslContextFactory.Server tls = null;
    if (options.tls() != null) {
      tls = new SslContextFactory.Server();
      tls.setSslContext(options.tls());
      // Behind a proxy the Host header need not match the certificate.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector = new ServerConnector(jetty, tls, protocol);
    connector.setPort(options.port());
    connector.setIdleTimeout(options.idleTimeout().toMillis());
    connector.setAcceptQueueSize(ACCEPT_QUEUE_LENGTH);
    return connector;
  }

  private static InetAddress localAddress(String host) throws IOException {
    InetAddress address = InetAddress.getByName(host);
    if (!address.isAnyLocalAddress()
        && !address.isLoopbackAddress()
        && NetworkInterface.getByInetAddress(address) == null) {
      throw new UnknownHostException(host);
    }
    return address;
  }

  private static PircsiException cannotListen(HttpOptions options, Exception failure) {
    String prefix = "cannot listen on " + options.host() + " port " + options.port() + ": ";
    if (failure instanceof UnknownHostException || failure instanceof URISyntaxException) {
      return new PircsiException(
          Reason.INVALID_INPUT,
          prefix + "the host is not this machine; use 127.0.0.1, or 0.0.0.0 for all addresses",
          failure);
    }
    if (failure.getCause() instanceof BindException bind) {
      String cause = String.valueOf(bind.getMessage()).toLowerCase(Locale.ROOT);
      return new PircsiException(
          Reason.IN_USE, prefix + cause + "; choose another port, or 0 for a free one", failure);
    }
    return new PircsiException(Reason.UNAVAILABLE, prefix + failure.getMessage(), failure);
  }

  public URI uri() {
    return uri;
  }

  public void join() throws InterruptedException {
    jetty.join();
  }

  /**
   * Jetty's own graceful stop would wait a second for idle connections, and cut a reply whose
   * reader pauses that long. This waits for requests alone, and new ones get 503 meanwhile.
   */
  public synchronized void close() {
    if (!jetty.isRunning()) {
      return;
    }
    try {
      requests.shutdown().get(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      options.notices().accept("stopping before every request has finished");
    }
    try {
      jetty.stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      options.notices().accept("stopping failed: " + e.getClass().getName());
    }
  }
}
