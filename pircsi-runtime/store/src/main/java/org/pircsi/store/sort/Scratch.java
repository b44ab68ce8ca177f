package org.pircsi.store.sort;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A temporary file that is appended to, and then read by any number of readers. */
public final class Scratch implements Closeable {
  public static final int BUFFER_BYTES = 1 << 16;

  private static final int LEAST_BUFFER_BYTES = 1 << 9;
  private static final int LONGEST_VARINT = 10;

  private final FileChannel channel;
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
  private long flushed;

  /** Takes over an empty file. */
  public Scratch(FileChannel channel) {
    this.channel = channel;
  }

  /** The buffer for each of some readers that share an amount of memory. */
  static int shareOf(int memory, int readers) {
    return Math.max(LEAST_BUFFER_BYTES, Math.min(BUFFER_BYTES, memory / Math.max(1, readers)));
  }

  public long length() {
    return flushed + pending.position();
  }

  public void putLong(long value) throws IOException {
    if (pending.remaining() < Long.BYTES) {
      flush();
    }
    pending.putLong(value);
  }

  public void putInt(int value) throws IOException {
    if (pending.remaining() < Integer.BYTES) {
      flush();
    }
    pending.putInt(value);
  }

  /** Writes an unsigned number seven bits a byte, low bits first. */
  void putVarint(long value) throws IOException {
    if (pending.remaining() < LONGEST_VARINT) {
      flush();
    }
    byte[] bytes = pending.array();
    int at = pending.position();
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at++] = (byte) rest;
    pending.position(at);
  }

  public void put(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (!pending.hasRemaining()) {
        flush();
      }
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
    }
  }

  private void flush() throws IOException {
    for (pending.flip(); pending.hasRemaining(); ) {
      flushed += channel.write(pending, flushed);
    }
    pending.clear();
  }

  /** Reads all that has been written. */
  public Reader reader() throws IOException {
    return reader(0, length(), BUFFER_BYTES);
  }

  Reader reader(long from, long to, int bufferBytes) throws IOException {
    flush();
    return new Reader(from, to, bufferBytes);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Reads one stretch of the file. */
  public final class Reader {
    private final ByteBuffer buffer;
    private final long end;
    private long next;

    private Reader(long from, long to, int bufferBytes) {
      this.buffer = ByteBuffer.allocate(bufferBytes).flip();
      this.next = from;
      this.end = to;
    }

    public boolean hasMore() {
      return buffer.hasRemaining() || next < end;
    }

    public long getLong() throws IOException {
      return holding(Long.BYTES).getLong();
    }

    public int getInt() throws IOException {
      return holding(Integer.BYTES).getInt();
    }

    long getVarint() throws IOException {
      if (buffer.remaining() < LONGEST_VARINT) {
        holding((int) Math.min(LONGEST_VARINT, buffer.remaining() + end - next));
      }
      byte[] bytes = buffer.array();
      int at = buffer.position();
      long value = bytes[at] & 0x7FL;
      for (int shift = 7; bytes[at++] < 0; shift += 7) {
        value |= (bytes[at] & 0x7FL) << shift;
      }
      buffer.position(at);
      return value;
    }

    public void get(byte[] target, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int count = Math.min(length - done, holding(1).remaining());
        buffer.get(target, offset + done, count);
        done += count;
      }
    }

    private ByteBuffer holding(int bytes) throws IOException {
      while (buffer.remaining() < bytes) {
        buffer.compact();
        buffer.limit((int) Math.min(buffer.capacity(), buffer.position() + end - next));
        int count = channel.read(buffer, next);
        if (count <= 0) {
          throw new EOFException("a temporary file is cut short");
        }
        next += count;
        buffer.flip();
      }
      return buffer;
    }
  }
}
