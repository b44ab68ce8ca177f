package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.wire.SchemeReply;
import org.pircsi.format.wire.SchemeResponder;

/** An input is the number of answers that the client expects, and a scheme's reply. */
public final class SchemeReplyFuzzer {
  private static final int CHECK_LENGTH = 16;
  private static final byte[] REQUEST = SchemeRequestFuzzer.request(1);

  private SchemeReplyFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(seed(1), seed(9));
  }

  public static boolean accepts(byte[] input) throws IOException {
    if (input.length == 0) {
      return false;
    }
    // A reply's checksum starts from that of its request.
    ByteWriter covered =
        new ByteWriter().bytes(REQUEST, REQUEST.length - CHECK_LENGTH, CHECK_LENGTH);
    byte[] sealed =
        Samples.resealed(covered.bytes(input, 1, input.length - 1).toByteArray(), CHECK_LENGTH);
    byte[] bytes = Arrays.copyOfRange(sealed, CHECK_LENGTH, sealed.length);
    SchemeReply reply;
    try {
      reply =
          SchemeReply.read(
              new ByteArrayInputStream(bytes), REQUEST, SchemeRequestFuzzer.SERVICE, input[0] & 63);
    } catch (IOException e) {
      return false;
    }
    assertThat(
            new SchemeResponder(
                REQUEST, List.of(ByteBuffer.wrap(reply.preamble())), reply::answers))
        .hasBinaryContent(bytes);
    return true;
  }

  private static byte[] seed(int answers) {
    int length = (int) SchemeReply.length(SchemeRequestFuzzer.SERVICE, answers);
    ByteWriter out = new ByteWriter().u8(answers).header("PIRA", 1);
    return out.bytes(Samples.RECORDS, 0, length - 5).toByteArray();
  }
}
