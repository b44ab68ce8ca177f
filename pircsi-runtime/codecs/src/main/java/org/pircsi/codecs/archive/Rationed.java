package org.pircsi.codecs.archive;

import java.io.IOException;
import java.io.InputStream;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;

/**
 * Bounds how much a library reads in one step. Whatever it reads there it may hold in memory, and
 * the sizes that it goes by are the input's own claims.
 */
public final class Rationed extends BlockStream {
  private final InputStream in;
  private final String excess;
  private long count;
  private long limit = Long.MAX_VALUE;

  /** Takes what a refusal says. */
  public Rationed(InputStream in, String excess) {
    this.in = in;
    this.excess = excess;
  }

  /** Lets so many more bytes be read from here. */
  public void allow(long bytes) {
    limit = count + bytes;
  }

  /** The bytes read so far. */
  public long count() {
    return count;
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    if (count > limit) {
      throw new RefusedInput(excess);
    }
    int read = in.read(target, offset, length);
    count += Math.max(read, 0);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
