package org.pircsi.format.wire;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * The bytes of a {@link SchemeReply}. The header and the preamble can be read before the answers
 * exist, so a server has something to send while it scans.
 */
public final class SchemeResponder extends InputStream {
  private enum Stage {
    HEADER,
    PREAMBLE,
    ANSWERS,
    CHECK
  }

  private final List<ByteBuffer> preamble;
  private final Supplier<List<byte[]>> answers;
  private final MessageDigest check;
  private final Queue<ByteBuffer> unread = new ArrayDeque<>();
  private Stage stage = Stage.HEADER;

  /** The answers are asked for once, when the first byte after the preamble is read. */
  public SchemeResponder(
      byte[] request, List<ByteBuffer> preamble, Supplier<List<byte[]>> answers) {
    this.preamble = preamble;
    this.answers = answers;
    this.check = Reply.startCheck(request);
    unread.add(ByteBuffer.wrap(Reply.header()));
  }

  /** How many bytes a reply starts with that need no answer. */
  public long earlyLength() {
    return Reply.header().length + preamble.stream().mapToLong(ByteBuffer::remaining).sum();
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    if (length == 0) {
      return 0;
    }
    while (unread.isEmpty() || !unread.element().hasRemaining()) {
      if (unread.poll() == null && !startNextStage()) {
        return -1;
      }
    }
    int count = Math.min(length, unread.element().remaining());
    unread.element().get(target, offset, count);
    if (stage == Stage.PREAMBLE || stage == Stage.ANSWERS) {
      check.update(target, offset, count);
    }
    return count;
  }

  private boolean startNextStage() {
    switch (stage) {
      case HEADER -> {
        preamble.forEach(part -> unread.add(part.duplicate()));
        stage = Stage.PREAMBLE;
      }
      case PREAMBLE -> {
        answers.get().forEach(answer -> unread.add(ByteBuffer.wrap(answer)));
        stage = Stage.ANSWERS;
      }
      case ANSWERS -> {
        unread.add(ByteBuffer.wrap(Reply.finishCheck(check)));
        stage = Stage.CHECK;
      }
      case CHECK -> {
        return false;
      }
    }
    return true;
  }
}
