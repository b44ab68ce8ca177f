package org.pircsi.format.codec;

import java.io.IOException;
import java.io.InputStream;

/** A stream for which only the reading of a block has to be written. */
public abstract class BlockStream extends InputStream {
  /** Reads from 1 to {@code length} bytes, or returns -1 at the end. */
  protected abstract int readSome(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    return length == 0 ? 0 : readSome(target, offset, length);
  }
}
