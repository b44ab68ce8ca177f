package org.pircsi.store.source;

import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * All that must be known to read a delimited table.
 *
 * @param delimiter what separates fields
 * @param quotes whether double quotes enclose fields
 * @param spaced whether spaces around a field are only layout, as in {@code a, b, c}
 * @param header the row of column names, if there is one
 * @param keyIndex the key's column, from 0
 */
record TableShape(
    char delimiter, boolean quotes, boolean spaced, @Nullable Header header, int keyIndex) {

  static CSVFormat.Builder format(char delimiter, boolean quotes) {
    // Empty lines come through as rows, so that line numbers stay right.
    CSVFormat.Builder format = CSVFormat.RFC4180.builder().setDelimiter(delimiter);
    return quotes ? format : format.setQuote(null);
  }

  CSVFormat format() {
    return format(delimiter, quotes).setIgnoreSurroundingSpaces(spaced).get();
  }
}
