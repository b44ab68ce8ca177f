package org.pircsi.wallet.http;

import java.io.IOException;
import java.io.InputStream;

/** A reply's bytes as they were sent. It lets go of the connection as soon as the last is read. */
final class Body extends InputStream {
  private final Connection connection;
  private final InputStream in;
  private final long length;
  private long position;
  private boolean ended;
  private boolean abandoned;

  /** The length is negative if the head does not state it. */
  Body(Connection connection, InputStream in, long length) {
    this.connection = connection;
    this.in = in;
    this.length = length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int most) throws IOException {
    if (abandoned) {
      throw new IOException("the reply is closed");
    }
    if (ended || most == 0) {
      return most == 0 ? 0 : -1;
    }
    int count;
    try {
      count = in.read(target, offset, most);
    } catch (IOException | RuntimeException e) {
      close();
      throw Received.passingFault("", e);
    }
    position += Math.max(0, count);
    if (count < 0 || position == length) {
      ended = true;
      connection.release();
    }
    return count;
  }

  /** Where this is 0, the JDK's gzip reader takes the end of a member for the end of all. */
  @Override
  public int available() {
    return ended ? 0 : 1;
  }

  /** What is left may have no end, so it is not read. */
  @Override
  public void close() {
    if (!ended && !abandoned) {
      abandoned = true;
      connection.close();
    }
  }
}
