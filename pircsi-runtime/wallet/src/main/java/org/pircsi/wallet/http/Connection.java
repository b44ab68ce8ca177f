package org.pircsi.wallet.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.DefaultConnectionReuseStrategy;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.MonitoringResponseOutOfOrderStrategy;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;
import org.apache.hc.core5.http.message.MessageSupport;
import org.jspecify.annotations.Nullable;

/** One socket that speaks HTTP/1.1, one exchange at a time. */
final class Connection {
  private static final Http1Config LIMITS =
      Http1Config.custom()
          .setBufferSize(1 << 14)
          .setChunkSizeHint(1 << 14)
          .setMaxLineLength(1 << 14)
          .setMaxHeaderCount(200)
          .build();

  /** After this many bytes of an upload, a millisecond is spent listening for a refusal. */
  private static final int UPLOAD_STEP = 1 << 18;

  /** Sockets buffer this much, so a smaller upload cannot stall. */
  private static final int NEVER_STALLS = 1 << 17;

  private static final int MAX_INTERIM_REPLIES = 16;

  private final Dialer dialer;
  private final Socket base;
  private final Socket socket;
  private final DefaultBHttpClientConnection http =
      new DefaultBHttpClientConnection(
          LIMITS,
          null,
          null,
          null,
          null,
          new MonitoringResponseOutOfOrderStrategy(UPLOAD_STEP),
          null,
          null);
  private boolean reusable;
  private volatile boolean advanced;

  /** The socket is the base, or TLS on top of it. */
  Connection(Dialer dialer, Socket base, Socket socket) throws IOException {
    this.dialer = dialer;
    this.base = base;
    this.socket = socket;
    http.bind(socket);
  }

  Dialer dialer() {
    return dialer;
  }

  /** Sends a request and reads the head of its reply. A silence of 0 keeps the present limit. */
  ClassicHttpResponse exchange(
      ClassicHttpRequest request, byte @Nullable [] body, int silenceMillis) throws IOException {
    reusable = false;
    if (silenceMillis > 0) {
      socket.setSoTimeout(silenceMillis);
    }
    try {
      boolean whole = send(request, body);
      for (int interim = 0; interim < MAX_INTERIM_REPLIES; interim++) {
        ClassicHttpResponse reply = http.receiveResponseHeader();
        if (reply.getCode() >= 200) {
          if (MessageSupport.canResponseHaveBody(request.getMethod(), reply)) {
            http.receiveResponseEntity(reply);
          }
          reusable =
              whole && DefaultConnectionReuseStrategy.INSTANCE.keepAlive(request, reply, null);
          return reply;
        }
      }
      throw new IOException("the reply never starts");
    } catch (HttpException e) {
      throw new IOException("the reply is not HTTP", e);
    }
  }

  /** Returns false if the peer stopped listening, as a proxy does that refuses an upload. */
  private boolean send(ClassicHttpRequest request, byte @Nullable [] body)
      throws IOException, HttpException {
    http.sendRequestHeader(request);
    if (body == null) {
      http.flush();
      return true;
    }
    request.setEntity(new Upload(body));
    Timer watchdog = body.length > NEVER_STALLS ? watch(socket.getSoTimeout()) : null;
    try {
      http.sendRequestEntity(request);
      http.flush();
      return http.isConsistent();
    } catch (IOException e) {
      if (base.isClosed() && !advanced && watchdog != null) {
        throw new SocketTimeoutException("the upload is not being taken");
      }
      // Its reason may be waiting to be read.
      return false;
    } finally {
      if (watchdog != null) {
        watchdog.cancel();
      }
    }
  }

  /** Sockets have no timeout for writes, so a timer ends an upload that the server stops taking. */
  private Timer watch(int silenceMillis) {
    Timer timer = new Timer("pircsi-upload", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            if (!advanced) {
              close();
            }
            advanced = false;
          }
        },
        silenceMillis,
        silenceMillis);
    return timer;
  }

  private final class Upload extends AbstractHttpEntity {
    private final byte[] bytes;

    Upload(byte[] bytes) {
      super((String) null, null);
      this.bytes = bytes;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      for (int sent = 0; sent < bytes.length; ) {
        int length = Math.min(NEVER_STALLS, bytes.length - sent);
        out.write(bytes, sent, length);
        sent += length;
        advanced = true;
      }
    }

    @Override
    public long getContentLength() {
      return bytes.length;
    }

    @Override
    public InputStream getContent() {
      return new ByteArrayInputStream(bytes);
    }

    @Override
    public boolean isStreaming() {
      return false;
    }

    @Override
    public void close() {}
  }

  /** Call it once the reply has been read to its end. */
  void release() {
    if (reusable) {
      IdleConnections.keep(this);
    } else {
      close();
    }
  }

  /** Every message states its length, so TLS needs no farewell, which could block. */
  void close() {
    try {
      base.close();
    } catch (IOException ignored) {
      // What was read stands, and nothing more was to be written.
    }
  }
}
