package org.pircsi.store.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.BlockStream;

/** A stream whose coming bytes can be looked at before they are read. */
public final class Peekable extends BlockStream {
  private final InputStream in;
  private byte[] ahead = {};
  private int taken;
  private @Nullable IOException fault;

  /** A terminal would wait for another Ctrl-D at each further read. */
  private boolean ended;

  public Peekable(InputStream in) {
    this.in = in;
  }

  /**
   * The next bytes, fewer than asked for only at the end or at a fault. The fault is thrown when
   * reading reaches it, so that the reader can say where it is.
   */
  public byte[] peek(int length) {
    int held = ahead.length - taken;
    if (held < length && !ended) {
      ahead = Arrays.copyOfRange(ahead, taken, taken + length);
      taken = 0;
      try {
        while (held < length && !ended) {
          int count = in.read(ahead, held, length - held);
          ended = count < 0;
          held += Math.max(count, 0);
        }
      } catch (IOException e) {
        fault = e;
        ended = true;
      }
      ahead = Arrays.copyOf(ahead, held);
    }
    return Arrays.copyOfRange(ahead, taken, Math.min(ahead.length, taken + length));
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    if (taken < ahead.length) {
      int count = Math.min(length, ahead.length - taken);
      System.arraycopy(ahead, taken, target, offset, count);
      taken += count;
      return count;
    }
    if (fault != null) {
      throw fault;
    }
    int count = ended ? -1 : in.read(target, offset, length);
    ended = count < 0;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
