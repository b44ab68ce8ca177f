package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;

/** An input is the number of rows that the client expects, their length less one, and a reply. */
public final class ReplyFuzzer {
  private static final int HEADER_LENGTH = 5;
  private static final int CHECK_LENGTH = (int) Reply.length(0, 1) - HEADER_LENGTH;
  private static final int REQUEST_CHECK_LENGTH = 16;
  private static final byte[] REQUEST = Request.frame(Samples.MANIFEST, QueryFuzzer.seeds());

  private ReplyFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(seed(0, 1), seed(1, 32), seed(9, 3));
  }

  public static boolean accepts(byte[] input) {
    if (input.length < 2) {
      return false;
    }
    int rows = input[0] & 0xFF;
    int length = 1 + (input[1] & 0xFF);
    // A reply's checksum starts from that of its request.
    byte[] covered =
        new ByteWriter()
            .bytes(REQUEST, REQUEST.length - REQUEST_CHECK_LENGTH, REQUEST_CHECK_LENGTH)
            .bytes(input, 2, input.length - 2)
            .toByteArray();
    byte[] sealed = Samples.resealed(covered, CHECK_LENGTH);
    byte[] reply = Arrays.copyOfRange(sealed, REQUEST_CHECK_LENGTH, sealed.length);
    ByteArrayOutputStream got = new ByteArrayOutputStream();
    try {
      Reply.read(
          new ByteArrayInputStream(reply),
          REQUEST,
          rows,
          length,
          (row, buffer, offset) -> got.write(buffer, offset, length));
    } catch (IOException e) {
      return false;
    }
    assertThat(got.toByteArray())
        .hasSize(rows * length)
        .isEqualTo(Arrays.copyOfRange(reply, HEADER_LENGTH, reply.length - CHECK_LENGTH));
    return true;
  }

  private static byte[] seed(int rows, int length) {
    ByteWriter out = new ByteWriter().u8(rows).u8(length - 1).header("PIRA", 1);
    return out.bytes(Samples.RECORDS, 0, rows * length + CHECK_LENGTH).toByteArray();
  }
}
