package org.pircsi.store.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The first rows of a table as one delimiter would split them.
 *
 * @param delimiter the delimiter on trial
 * @param rows the rows that are not blank
 * @param width the commonest number of fields
 * @param agreement how many rows have that number
 */
record Sample(char delimiter, List<Row> rows, int width, long agreement) {

  /** Splits leniently, since a title may hold stray quotes and the sample may end inside one. */
  static Sample of(String text, long firstLine, char delimiter, boolean quotes) throws IOException {
    CSVFormat format =
        TableShape.format(delimiter, quotes).setTrailingData(true).setLenientEof(true).get();
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      long line = firstLine;
      for (CSVRecord record : parser) {
        Row row = new Row(line, List.of(record.values()));
        if (!row.isBlank()) {
          rows.add(row);
        }
        line = firstLine + parser.getCurrentLineNumber();
      }
    }
    return of(delimiter, rows);
  }

  static Sample of(char delimiter, List<Row> rows) {
    if (rows.isEmpty()) {
      return new Sample(delimiter, rows, 0, 0);
    }
    Map.Entry<Integer, Long> commonest =
        Collections.max(
            rows.stream()
                .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
                .entrySet(),
            Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()));
    return new Sample(delimiter, rows, commonest.getKey(), commonest.getValue());
  }
}
