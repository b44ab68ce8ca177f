package org.pircsi.server.backend;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;

/** Bytes that never change, and may be too many to hold at once. */
public interface Content {
  /** The remaining bytes of a buffer, which is shared and not moved. */
  static Content of(ByteBuffer bytes) {
    ByteBuffer all = bytes.slice();
    return new Content() {
      @Override
      public long length() {
        return all.capacity();
      }

      @Override
      public Iterator<ByteBuffer> buffers(long offset, long length) {
        return List.of(all.slice((int) offset, (int) length)).iterator();
      }
    };
  }

  long length();

  /** The heap that each reader holds, which is charged to the memory for requests. */
  default long heapPerReader() {
    return 0;
  }

  /**
   * A range of the bytes, in buffers of any size but 0. The next buffer is asked for when the
   * client has taken the last, and the front moves their positions.
   */
  Iterator<ByteBuffer> buffers(long offset, long length);
}
