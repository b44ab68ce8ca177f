package org.pircsi.api.scheme;

import org.pircsi.api.Description;

/**
 * Evenly spaced windows on a database's records, taken end to end as one stream of bytes. Row i is
 * the {@code width} bytes from {@code offset + i * stride} on. Rows may overlap, and bytes past the
 * end of the stream read as zero.
 *
 * @param offset where row 0 starts
 * @param width the bytes in each row
 * @param stride the distance between the starts of rows
 * @param rowCount the number of rows
 * @since 1.1
 */
public record Strip(long offset, int width, long stride, int rowCount) {
  /**
   * Checks the shape.
   *
   * @param offset at least 0
   * @param width at least 1
   * @param stride at least 1
   * @param rowCount at least 1
   */
  public Strip {
    if (offset < 0 || width < 1 || stride < 1 || rowCount < 1) {
      throw new IllegalArgumentException("a strip needs an offset from 0, and sizes from 1");
    }
  }

  /**
   * {@return the strip whose rows are all the records}
   *
   * @param database gives their number and length
   */
  public static Strip ofRecords(Description database) {
    return new Strip(0, database.recordLength(), database.recordLength(), database.recordCount());
  }
}
