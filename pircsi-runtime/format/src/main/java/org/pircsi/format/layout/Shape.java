package org.pircsi.format.layout;

import java.util.UUID;

/**
 * The identity and dimensions of a database.
 *
 * @param id 128 random bits, drawn at packing and kept through every update
 * @param recordCount K
 * @param recordLength the bytes in each stored record
 */
public record Shape(UUID id, int recordCount, int recordLength) {
  public static final int MAX_RECORD_COUNT = 1 << 30;
  public static final int MAX_RECORD_LENGTH = 1 << 26;

  public long byteCount() {
    return (long) recordCount * recordLength;
  }
}
