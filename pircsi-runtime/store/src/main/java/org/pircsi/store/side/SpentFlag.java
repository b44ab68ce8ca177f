package org.pircsi.store.side;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/**
 * Turns a file's {@code false} into {@code true} and a space, where it stands. Unlike a rename,
 * that holds for every hard link and needs no free space; a torn write leaves a file that is
 * refused.
 */
public final class SpentFlag {
  private static final String RAISED = "true ";

  private SpentFlag() {}

  /** Durably marks a file that has just been parsed as valid and unspent. */
  public static void raise(FileChannel channel) throws IOException {
    // A valid file has no escaped quote, and outside its strings no letter but the flag's. In
    // UTF-16 and UTF-32 the same bytes appear, with zeros between them.
    InputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(0)));
    long position = 0;
    boolean inString = false;
    for (int next = in.read(); inString || next != 'f'; next = in.read(), position++) {
      if (next < 0) {
        throw new IOException("it changed while it was locked");
      }
      inString ^= next == '"';
    }
    int stride = 1;
    while (in.read() == 0) {
      stride++;
    }
    ByteBuffer patch = ByteBuffer.allocate((RAISED.length() - 1) * stride + 1);
    for (int letter = 0; letter < RAISED.length(); letter++) {
      patch.put(letter * stride, (byte) RAISED.charAt(letter));
    }
    while (patch.hasRemaining()) {
      channel.write(patch, position + patch.position());
    }
    channel.force(true);
  }
}
