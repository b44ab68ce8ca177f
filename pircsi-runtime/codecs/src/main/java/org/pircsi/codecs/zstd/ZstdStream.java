package org.pircsi.codecs.zstd;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.BlockStream;

/** The content of all frames of a Zstandard file, one after another. */
public final class ZstdStream extends BlockStream {
  private static final long MAGIC = 0xFD2FB528L;

  /** A frame of someone's own data has this magic number, with any last digit. */
  private static final long SKIPPABLE = 0x184D2A50L;

  private final InputStream in;
  private final int maxWindow;
  private @Nullable Frame frame;
  private Bytes ready = new Bytes(new byte[0], 0, 0);

  /** Refuses a frame that refers further back than {@code maxWindow} bytes. */
  public ZstdStream(InputStream in, int maxWindow) {
    this.in = in;
    this.maxWindow = maxWindow;
  }

  @Override
  protected int readSome(byte[] target, int offset, int length) throws IOException {
    while (ready.remaining() == 0) {
      if (frame != null && !frame.ended()) {
        ready = frame.nextBlock();
      } else if (!startFrame()) {
        return -1;
      }
    }
    int count = Math.min(length, ready.remaining());
    System.arraycopy(ready.array, ready.take(count).position(), target, offset, count);
    return count;
  }

  private boolean startFrame() throws IOException {
    int first = in.read();
    if (first < 0) {
      return false;
    }
    long magic = Frame.number(in, 3) << Byte.SIZE | first;
    if (magic >> 4 == SKIPPABLE >> 4) {
      in.skipNBytes(Frame.number(in, Integer.BYTES));
    } else {
      Bytes.require(magic == MAGIC);
      frame = new Frame(in, maxWindow);
      ready = new Bytes(new byte[0], 0, 0);
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
