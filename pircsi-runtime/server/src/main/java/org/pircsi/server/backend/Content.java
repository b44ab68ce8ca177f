package org.pircsi.server.backend;

import java.nio.ByteBuffer;
import java.util.Iterator;

/** Bytes that never change, and may be too many to hold at once. */
public interface Content {
  long length();

  /**
   * A range of the bytes, in buffers of any size but 0. The next buffer is asked for when the
   * client has taken the last, and the front moves their positions.
   */
  Iterator<ByteBuffer> buffers(long offset, long length);
}
