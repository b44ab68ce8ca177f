package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.wire.HintReply;
import org.pircsi.format.wire.HintRequest;

/** A helper's reply to a request for three hints and the tags. */
public final class HintReplyFuzzer {
  private static final int CHECK_LENGTH = 16;
  private static final HintRequest REQUEST =
      new HintRequest(Samples.MANIFEST, new byte[32], 0, 2, 0, 3, true);
  private static final byte[] FRAMED = REQUEST.frame();

  private HintReplyFuzzer() {}

  public static List<byte[]> seeds() {
    byte[] header = new ByteWriter().header("PIRA", 1).toByteArray();
    return List.of(Arrays.copyOf(header, (int) HintReply.length(REQUEST)));
  }

  public static boolean accepts(byte[] input) {
    // A reply's checksum starts from that of its request.
    ByteWriter covered = new ByteWriter().bytes(FRAMED, FRAMED.length - CHECK_LENGTH, CHECK_LENGTH);
    byte[] sealed = Samples.resealed(covered.bytes(input).toByteArray(), CHECK_LENGTH);
    byte[] reply = Arrays.copyOfRange(sealed, CHECK_LENGTH, sealed.length);
    LongBuffer allTags = LongBuffer.allocate(Samples.SHAPE.recordCount());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    HintReply.Sink sink =
        new HintReply.Sink() {
          @Override
          public void folded(int firstRecord, int count, LongBuffer tags) {
            allTags.put(tags);
          }

          @Override
          public void value(int hint, byte[] buffer) {
            values.writeBytes(buffer);
          }
        };
    try {
      HintReply.read(new ByteArrayInputStream(reply), REQUEST, FRAMED, sink);
    } catch (IOException e) {
      return false;
    }
    int end = reply.length - CHECK_LENGTH;
    assertThat(allTags.hasRemaining()).isFalse();
    assertThat(values.toByteArray())
        .isEqualTo(Arrays.copyOfRange(reply, end - 3 * Samples.SHAPE.recordLength(), end));
    return true;
  }
}
