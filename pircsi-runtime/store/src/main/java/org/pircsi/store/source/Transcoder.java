package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Turns text in some encoding into UTF-8. Unlike an InputStreamReader it hands over all that comes
 * before a fault, so that the fault's line can be named.
 */
final class Transcoder extends InputStream {
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(1 << 14).flip();
  private final CharBuffer decoded = CharBuffer.allocate(1 << 14);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private CoderResult state = CoderResult.UNDERFLOW;
  private boolean ended;

  Transcoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining()) {
      if (state.isError()) {
        state.throwException();
      }
      if (state.isUnderflow()) {
        if (ended) {
          return false;
        }
        undecoded.compact();
        int count = in.read(undecoded.array(), undecoded.position(), undecoded.remaining());
        ended = count < 0;
        undecoded.position(undecoded.position() + Math.max(count, 0)).flip();
      }
      state = decoder.decode(undecoded, decoded.clear(), ended);
      ready = UTF_8.encode(decoded.flip());
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
