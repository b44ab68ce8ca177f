package org.pircsi.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.io.RetainableByteBuffer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.Test;

class ListenerTest {
  private static final Duration WAIT = Duration.ofSeconds(30);

  /** The race that makes reuse unsafe spoils one request in a million, too few for a quick test. */
  @Test
  void aReleasedBufferIsNeverHandedOutAgain() throws IOException {
    ByteBufferPool pool = poolOfAConnection();
    RetainableByteBuffer first = pool.acquire(1 << 14, false);
    ByteBuffer released = first.getByteBuffer();
    first.release();
    assertThat(pool.acquire(1 << 14, false).getByteBuffer()).isNotSameAs(released);
  }

  private static ByteBufferPool poolOfAConnection() throws IOException {
    AtomicReference<ByteBufferPool> pool = new AtomicReference<>();
    Handler spy =
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            pool.set(request.getConnectionMetaData().getConnector().getByteBufferPool());
            callback.succeeded();
            return true;
          }
        };
    HttpOptions options =
        new HttpOptions(
            "127.0.0.1",
            0,
            Token.NONE,
            null,
            notice -> {},
            WAIT,
            WAIT,
            1,
            8,
            1,
            Set.of(),
            false,
            false);
    Listener listener = Listener.start(options, spy, spy, new Crowd(options));
    try {
      assertThat(listener.uri().toURL().openStream()).isEmpty();
      return pool.get();
    } finally {
      listener.close();
    }
  }
}
