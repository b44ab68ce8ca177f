package org.pircsi.wallet.disk;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * The container of a wallet file: a head that says how much of the file is committed, then
 * checksummed frames. A bad frame past that mark is a torn write, whose query never left. A bad or
 * missing one before it is damage: passing over it would bring spent hints back.
 */
final class Frames {
  /** The format that is written. */
  static final int FORMAT = 2;

  private static final int HEAD_LENGTH = 17;
  private static final String MAGIC = "PIRW";
  private static final int OVERHEAD = 2 * Integer.BYTES;

  private final FileChannel channel;
  private long end;
  private int format = FORMAT;

  Frames(FileChannel channel) {
    this(channel, HEAD_LENGTH);
  }

  Frames(FileChannel channel, long end) {
    this.channel = channel;
    this.end = end;
  }

  /** Where the next frame is read or written. */
  long end() {
    return end;
  }

  /** The format that the head names. */
  int format() {
    return format;
  }

  long fileSize() throws IOException {
    return channel.size();
  }

  /** Reads the head, and returns the committed length. */
  long readHead(String subject) throws IOException {
    byte[] head = read(0, (int) Math.min(HEAD_LENGTH, channel.size()));
    ByteReader in = new ByteReader(head, subject);
    format = in.header(MAGIC, FORMAT);
    long committed = in.i64();
    if (in.i32() != checksum(0, head, HEAD_LENGTH - Integer.BYTES)) {
      throw in.damaged("its head's checksum does not match");
    }
    return committed;
  }

  /** Marks all frames so far as committed. They must be durable, or become so with the mark. */
  void writeHead() throws IOException {
    ByteWriter head = new ByteWriter().header(MAGIC, FORMAT).i64(end);
    head.i32(checksum(0, head.toByteArray(), head.size()));
    write(ByteBuffer.wrap(head.toByteArray()), 0);
  }

  /** The next frame's body, or null if no whole and intact frame follows. */
  byte @Nullable [] next() throws IOException {
    long room = channel.size() - end - OVERHEAD;
    if (room < 0) {
      return null;
    }
    ByteBuffer prefix = ByteBuffer.wrap(read(end, OVERHEAD));
    int length = prefix.getInt();
    if (length < 1 || length > room) {
      return null;
    }
    byte[] body = read(end + OVERHEAD, length);
    if (prefix.getInt() != checksum(end, body, length)) {
      return null;
    }
    end += OVERHEAD + length;
    return body;
  }

  void append(byte[] body) throws IOException {
    ByteBuffer prefix = ByteBuffer.allocate(OVERHEAD);
    write(prefix.putInt(body.length).putInt(checksum(end, body, body.length)).flip(), end);
    write(ByteBuffer.wrap(body), end + OVERHEAD);
    end += OVERHEAD + body.length;
  }

  /** Covers the position too, so that a frame is good in its own place only. */
  private static int checksum(long position, byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(Long.BYTES).putLong(position).flip());
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private byte[] read(long position, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("the file shrank while it was read");
      }
    }
    return buffer.array();
  }

  private void write(ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, position + bytes.position());
    }
  }
}
