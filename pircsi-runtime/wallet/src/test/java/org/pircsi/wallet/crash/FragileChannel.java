package org.pircsi.wallet.crash;

import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import org.pircsi.wallet.crash.FragileDisk.Bytes;
import org.pircsi.wallet.crash.FragileDisk.Content;

/** An open file or directory of a {@link FragileDisk}. Locks are always free. */
final class FragileChannel extends FileChannel {
  private final Content content;
  private final Runnable sync;
  private long position;

  /** A directory has no content. */
  FragileChannel(Content content, Runnable sync) {
    this.content = content;
    this.sync = sync;
  }

  @Override
  public int read(ByteBuffer target, long from) {
    Bytes bytes = content.bytes();
    if (from >= bytes.size) {
      return -1;
    }
    int count = (int) Math.min(target.remaining(), bytes.size - from);
    target.put(bytes.array, (int) from, count);
    return count;
  }

  @Override
  public int read(ByteBuffer target) {
    int count = read(target, position);
    position += Math.max(0, count);
    return count;
  }

  @Override
  public long read(ByteBuffer[] targets, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer source, long at) {
    byte[] data = new byte[source.remaining()];
    source.get(data);
    content.write(at, data);
    return data.length;
  }

  @Override
  public int write(ByteBuffer source) {
    int count = write(source, position);
    position += count;
    return count;
  }

  @Override
  public long write(ByteBuffer[] sources, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public FileChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return content.bytes().size;
  }

  @Override
  public FileChannel truncate(long size) {
    content.truncate(size);
    return this;
  }

  @Override
  public void force(boolean metaData) {
    sync.run();
  }

  @Override
  public FileLock lock(long from, long size, boolean shared) {
    return tryLock(from, size, shared);
  }

  @Override
  public FileLock tryLock(long from, long size, boolean shared) {
    return new FileLock(this, from, size, shared) {
      @Override
      public boolean isValid() {
        return isOpen();
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public long transferTo(long from, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long at, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long from, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void implCloseChannel() {}
}
