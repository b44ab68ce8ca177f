package org.pircsi.server;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.NetworkInterface;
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
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Jetty, set up and bound to a port. */
final class Listener {
  private static final long GRACE_MILLIS = 10_000;
  private static final long CROWDED_IDLE_MILLIS = 2_000;
  private static final int INPUT_BUFFER_LENGTH = 1 << 15;
  private static final int ACCEPT_QUEUE_LENGTH = 1024;

  private final Server jetty;
  private final GracefulHandler requests;
  private final Settings settings;
  private final URI uri;

  private Listener(Server jetty, GracefulHandler requests, Settings settings, URI uri) {
    this.requests = requests;
    this.jetty = jetty;
    this.settings = settings;
    this.uri = uri;
  }

  static Listener start(Settings settings, Handler handler) {
    QueuedThreadPool threads =
        new QueuedThreadPool(32 + 4 * Runtime.getRuntime().availableProcessors(), 4);
    threads.setName("pircsi-http");
    // When a connection fails, Jetty can touch its input buffer after releasing it. In a pool that
    // buffer may already hold another client's request, which is then damaged or answered twice.
    Server jetty = new Server(threads, null, ByteBufferPool.NON_POOLING);
    ServerConnector connector = connector(jetty, settings);
    jetty.addConnector(connector);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(settings.maxConnections(), jetty);
    limit.setEndPointIdleTimeout(Math.min(CROWDED_IDLE_MILLIS, settings.idleTimeout().toMillis()));
    jetty.addBean(limit);
    GracefulHandler requests = new GracefulHandler(handler);
    jetty.setHandler(requests);
    jetty.setErrorHandler(Exchange::writeJettyError);
    try {
      connector.setHost(localAddress(settings.host()).getHostAddress());
      // Opening first gives a taken port a plain exception, before any thread has started.
      connector.open();
      String scheme = settings.tls() == null ? "http" : "https";
      URI uri = new URI(scheme, null, settings.host(), connector.getLocalPort(), null, null, null);
      jetty.start();
      return new Listener(jetty, requests, settings, uri);
    } catch (Exception e) {
      connector.close();
      throw cannotListen(settings, e);
    }
  }

  private static ServerConnector connector(Server jetty, Settings settings) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setInputBufferSize(INPUT_BUFFER_LENGTH);
    // Without a pool, only heap buffers are cheap.
    http.setUseInputDirectByteBuffers(false);
    http.setUseOutputDirectByteBuffers(false);
    HttpConnectionFactory protocol = new HttpConnectionFactory(http);
    SslContextFactory.Server tls = null;
    if (settings.tls() != null) {
      tls = new SslContextFactory.Server();
      tls.setSslContext(settings.tls());
      // Behind a proxy the Host header need not match the certificate.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector = new ServerConnector(jetty, tls, protocol);
    connector.setPort(settings.port());
    connector.setIdleTimeout(settings.idleTimeout().toMillis());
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

  private static PircsiException cannotListen(Settings settings, Exception failure) {
    String prefix = "cannot listen on " + settings.host() + " port " + settings.port() + ": ";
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

  URI uri() {
    return uri;
  }

  void join() throws InterruptedException {
    jetty.join();
  }

  /**
   * Jetty's own graceful stop would wait a second for idle connections, and cut a reply whose
   * reader pauses that long. This waits for requests alone, and new ones get 503 meanwhile.
   */
  synchronized void close() {
    if (!jetty.isRunning()) {
      return;
    }
    try {
      requests.shutdown().get(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      settings.notices().accept("stopping before every request has finished");
    }
    try {
      jetty.stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      settings.notices().accept("stopping failed: " + e.getClass().getName());
    }
  }
}
