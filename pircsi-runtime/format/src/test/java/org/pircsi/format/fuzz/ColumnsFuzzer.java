package org.pircsi.format.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.DomainNames;

/** An input is a length, that much of an attachment without its check, and a stored value. */
public final class ColumnsFuzzer {
  private static final int CHECK_LENGTH = 8;

  private ColumnsFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(
        seed(new Columns(Columns.Syntax.QUOTED, ',', List.of("a", "", "a")), "1,\"2\"\"\",Bü.,4"),
        seed(Columns.JSON, "{\"a\":[1e3,{\"b\":NaN}],\"\\u00e9\":\"\\n\"}"));
  }

  public static boolean accepts(byte[] input) {
    int length = input.length == 0 ? -1 : input[0];
    if (length < 0 || length >= input.length) {
      return false;
    }
    Columns columns;
    try {
      columns =
          Columns.decode(new ByteWriter().bytes(input, 1, length).seal(CHECK_LENGTH).toByteArray());
    } catch (PircsiException refused) {
      return false;
    }
    byte[] value = Arrays.copyOfRange(input, 1 + length, input.length);
    List<byte[]> json =
        columns.jsonRows(List.of(value)).stream().map(row -> row.getBytes(UTF_8)).toList();
    assertThat(Columns.JSON.rows(json)).isEqualTo(columns.rows(List.of(value)));
    byte[] name = DomainNames.canonical(value);
    assertThat(DomainNames.canonical(name)).isEqualTo(name);
    return true;
  }

  private static byte[] seed(Columns columns, String value) {
    byte[] attachment = columns.encode();
    int length = attachment.length - CHECK_LENGTH;
    return new ByteWriter()
        .u8(length)
        .bytes(attachment, 0, length)
        .bytes(value.getBytes(UTF_8))
        .toByteArray();
  }
}
