package org.pircsi.format.layout;

import java.util.Arrays;
import java.util.List;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.io.ByteWriter;

/**
 * How a key and one value lie in a {@link KeyedLayout}'s stream. No entry starts with a zero, so
 * zeros can fill the gaps. A row usually holds its own key, which is then not stored again.
 */
public final class Entries {
  /** Bounds the search for a key in its value. */
  private static final int SEARCHED_BYTES = 1 << 12;

  private Entries() {}

  /** The parts of an entry, to be written end to end. A set's entries have no value. */
  public static List<byte[]> encode(Kind kind, byte[] key, byte[] value) {
    ByteWriter head = new ByteWriter(8);
    if (kind == Kind.SET) {
      return List.of(head.varint(key.length + 1L).toByteArray(), key);
    }
    int keyOffset = find(key, value);
    head.varint(value.length + 1L).varint(keyOffset).varint(key.length);
    return keyOffset < value.length
        ? List.of(head.toByteArray(), value)
        : List.of(head.toByteArray(), value, key);
  }

  /** Where a key starts in its value, or else the value's length. */
  private static int find(byte[] key, byte[] value) {
    int last = Math.min(value.length - key.length, SEARCHED_BYTES);
    for (int at = 0; key.length > 0 && at <= last; at++) {
      if (value[at] == key[0] && Arrays.equals(value, at, at + key.length, key, 0, key.length)) {
        return at;
      }
    }
    return value.length;
  }
}
