package org.pircsi.store.file;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Reads some buffers end to end, moving their positions. */
final class BufferStream extends InputStream {
  private final Deque<ByteBuffer> buffers;

  BufferStream(List<ByteBuffer> buffers) {
    this.buffers = new ArrayDeque<>(buffers);
  }

  @Override
  public int read() {
    return available() == 0 ? -1 : buffers.element().get() & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    int count = Math.min(length, available());
    if (count == 0) {
      return length == 0 ? 0 : -1;
    }
    buffers.element().get(target, offset, count);
    return count;
  }

  @Override
  public int available() {
    while (!buffers.isEmpty() && !buffers.element().hasRemaining()) {
      buffers.remove();
    }
    return buffers.isEmpty() ? 0 : buffers.element().remaining();
  }
}
