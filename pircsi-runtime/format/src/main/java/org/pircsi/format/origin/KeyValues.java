package org.pircsi.format.origin;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.format.layout.Columns;

/**
 * The result of a {@link KeyLookup}. Rows are split only when they are asked for.
 *
 * @param columns how to split a value, if the database is a table
 */
@SuppressWarnings("ArrayRecordComponent") // The API hands keys over as arrays.
public record KeyValues(
    byte[] key, List<byte[]> values, OptionalLong count, @Nullable Columns columns)
    implements KeyResult {
  @Override
  public List<Map<String, String>> rows() {
    return columns == null ? List.of() : columns.rows(values);
  }

  /** Each of {@link #rows} as the text of a JSON object, in which a JSON table keeps its types. */
  public List<String> jsonRows() {
    return columns == null ? List.of() : columns.jsonRows(values);
  }

  @Override
  public String toString() {
    return "KeyResult[secret]";
  }
}
