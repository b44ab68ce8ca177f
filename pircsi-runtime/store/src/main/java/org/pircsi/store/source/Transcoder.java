package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;

/**
 * Turns text in some encoding into UTF-8. Unlike an InputStreamReader it hands over all that comes
 * before a fault, so that the fault's line can be named.
 */
final class Transcoder extends BlockStream {
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(1 << 14).flip();
  private final CharBuffer decoded = CharBuffer.allocate(1 << 14);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private CoderResult state = CoderResult.UNDERFLOW;
  private boolean ended;
  private final @Nullable EightBitWatch watch;
  private boolean mixed;

  Transcoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
    this.watch = EightBitWatch.of(charset);
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining()) {
      if (mixed) {
        throw new RefusedInput(MixedParts.UTF_16_AND_8_BIT);
      }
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
      decoded.flip();
      if (watch != null) {
        mixed =
            watch.cutsAtEightBitText(decoded, state.isError() || (ended && state.isUnderflow()));
      }
      ready = UTF_8.encode(decoded);
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
