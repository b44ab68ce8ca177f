package org.pircsi.format.layout;

import java.util.Arrays;
import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * A file cut into records as it is. Zeros fill up a short last record.
 *
 * @param shape the database's identity and dimensions
 * @param lastLength the bytes of the last record that came from the file
 */
public record VerbatimLayout(Shape shape, int lastLength) implements Layout {
  static final int TAG = 0;

  static VerbatimLayout read(ByteReader in, Shape shape) {
    return new VerbatimLayout(shape, in.count("last record's length", 0, shape.recordLength()));
  }

  @Override
  public Kind kind() {
    return Kind.RECORDS;
  }

  @Override
  public byte[] content(int index, byte[] record) {
    return Arrays.copyOf(record, lengthOf(index));
  }

  @Override
  public byte[] record(int index, byte[] content) {
    if (content.length != lengthOf(index)) {
      throw PircsiException.invalid(
          "a record has %d bytes where the database has %d", content.length, lengthOf(index));
    }
    return Arrays.copyOf(content, shape.recordLength());
  }

  private int lengthOf(int index) {
    return index == shape.recordCount() - 1 ? lastLength : shape.recordLength();
  }

  @Override
  public Optional<KeyIndex> keys() {
    return Optional.empty();
  }

  @Override
  public void writeTo(ByteWriter out) {
    out.u8(TAG).varint(lastLength);
  }
}
