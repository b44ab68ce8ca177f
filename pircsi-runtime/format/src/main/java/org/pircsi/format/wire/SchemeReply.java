package org.pircsi.format.wire;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Service;

/**
 * A service's preamble and then its answers, in the frame of a {@link Reply}. {@link
 * SchemeResponder} writes one.
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record SchemeReply(byte[] preamble, List<byte[]> answers) implements Channel.Reply {
  /** The length of the reply to some queries. */
  public static long length(Service service, int queryCount) {
    return Reply.length(queryCount, service.answerLength()) + service.preambleLength();
  }

  /**
   * Reads a reply to its end. The caller closes the stream.
   *
   * @throws IOException if it is damaged, cut short, too long, or answers another request
   */
  public static SchemeReply read(InputStream in, byte[] request, Service service, int queryCount)
      throws IOException {
    Reply.expectHeader(in);
    MessageDigest check = Reply.startCheck(request);
    byte[] preamble = next(in, service.preambleLength(), check);
    List<byte[]> answers = new ArrayList<>();
    for (int query = 0; query < queryCount; query++) {
      answers.add(next(in, service.answerLength(), check));
    }
    Reply.expectEnd(in, check);
    return new SchemeReply(preamble, List.copyOf(answers));
  }

  /** Sizes follow from a manifest that the server chose, so memory is taken as bytes arrive. */
  private static byte[] next(InputStream in, int length, MessageDigest check) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("the reply is cut short");
    }
    check.update(bytes);
    return bytes;
  }
}
