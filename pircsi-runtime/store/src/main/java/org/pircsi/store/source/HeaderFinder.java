package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Columns;

/** Finds the header among a table's first rows, and the key's column in the header. */
final class HeaderFinder {
  /** As in Excel. It bounds what the filling out of short rows can add. */
  private static final int MAX_COLUMNS = Columns.MAX_COLUMNS;

  private final Faults faults;
  private final Dialect dialect;

  HeaderFinder(Faults faults, Dialect dialect) {
    this.faults = faults;
    this.dialect = dialect;
  }

  /**
   * Finds the header in a sample, which has rows unless a line was named, and notes what was
   * assumed.
   */
  Header find(Sample sample, SourceListener listener) {
    Row row = headerRow(sample);
    int keyIndex = keyIndex(row);
    boolean belowComments =
        row.line() > sample.rows().get(0).line() && sample.rows().get(0).isComment();
    boolean commented =
        row.isComment()
            && !row.uncommented().fields().get(0).isEmpty()
            && (belowComments || (dialect.keyNumber() == 0 && namedColumns(row).isEmpty()));
    if (dialect.headerLine() == 0 && row.line() > sample.rows().get(0).line()) {
      listener.note(
          "took line "
              + row.line()
              + " as the header and skipped the title above it; --header-line names another");
    }
    if (dialect.keyNumber() > 0) {
      listener.note(
          "the key is the column headed "
              + Quoted.of(row.fields().get(keyIndex))
              + " on line "
              + row.line()
              + "; give --no-header if that line is data");
    }
    return new Header(commented ? row.uncommented() : row, keyIndex, commented);
  }

  /** The key's column, from 0, in a table without a header. */
  int keyIndexByNumber() {
    if (dialect.keyNumber() == 0) {
      throw PircsiException.invalid(
          "with --no-header columns have no names; give --key a number from 1, not %s",
          Quoted.of(dialect.keyColumn()));
    }
    return dialect.keyNumber() - 1;
  }

  private Row headerRow(Sample sample) {
    if (dialect.headerLine() > 0
        && (sample.rows().isEmpty() || sample.rows().get(0).line() != dialect.headerLine())) {
      throw faults.fault(dialect.headerLine(), "there is no header here; check --header-line");
    }
    Row header = dialect.headerLine() > 0 ? sample.rows().get(0) : detect(sample);
    if (header.width() > MAX_COLUMNS) {
      throw faults.fault(
          header.line(),
          "the header has more columns than the limit of " + MAX_COLUMNS + "; check --delimiter");
    }
    if (header.fields().stream().mapToLong(name -> name.getBytes(UTF_8).length).sum()
        > Columns.MAX_NAME_BYTES) {
      throw faults.fault(
          header.line(),
          "the header is longer than the limit of "
              + (Columns.MAX_NAME_BYTES >> 10)
              + " KiB; give --no-header if it is data");
    }
    return header;
  }

  /** Returns the key's column, from 0. A number is a position unless there is no such column. */
  private int keyIndex(Row header) {
    int number = dialect.keyNumber();
    if (number > 0 && number <= header.width()) {
      return number - 1;
    }
    List<Integer> columns = keyColumns(header);
    if (columns.isEmpty()) {
      throw faults.fault(
          header.line(),
          "there is no column "
              + Quoted.of(dialect.keyColumn())
              + " among "
              + Quoted.list(header.fields())
              + "; give --key one of them or its number, or say how to read the file with"
              + " --delimiter, --header-line or --no-header");
    }
    if (columns.size() > 1) {
      throw faults.fault(
          header.line(),
          "columns "
              + (columns.get(0) + 1)
              + " and "
              + (columns.get(1) + 1)
              + " are both called "
              + Quoted.of(dialect.keyColumn())
              + "; give --key the number of one");
    }
    return columns.get(0);
  }

  boolean namesKey(Row row) {
    return !keyColumns(row).isEmpty();
  }

  private Row detect(Sample sample) {
    List<Row> rows = sample.rows();
    Predicate<Row> notTitle = row -> sample.width() == 1 || row.usedWidth() > 1;
    Row first = rows.stream().filter(notTitle).findFirst().orElse(rows.get(0));
    if (dialect.keyNumber() > 0) {
      if (first.width() < sample.width()
          && rows.stream().filter(row -> row.usedWidth() > first.width()).count()
              > rows.size() / 2) {
        throw faults.fault(
            first.line(),
            "it has fewer fields than the rows below, so it may be a title or the header; give"
                + " the header's line with --header-line, or --no-header");
      }
      return first;
    }
    Optional<Row> named =
        rows.stream()
            .filter(notTitle.and(this::namesKey))
            .findFirst()
            .or(() -> rows.stream().filter(this::namesKey).findFirst());
    Row header = named.orElse(first);
    // One line above it can be a title of any shape. Several full rows look like data, and the
    // key's name may then be a mere value.
    List<Row> fullRowsAbove =
        rows.stream()
            .filter(row -> row.line() < header.line() && !row.isComment())
            .filter(row -> row.filledFields() >= header.filledFields())
            .toList();
    if (fullRowsAbove.size() > 1 || (!fullRowsAbove.isEmpty() && header.filledFields() > 2)) {
      throw faults.fault(
          header.line(),
          "it names the column "
              + Quoted.of(dialect.keyColumn())
              + ", but line "
              + fullRowsAbove.get(0).line()
              + " looks like a header too; give the header's line with --header-line");
    }
    return header;
  }

  private List<Integer> keyColumns(Row row) {
    List<Integer> named = namedColumns(row);
    return named.isEmpty() && row.isComment() ? namedColumns(row.uncommented()) : named;
  }

  /** The columns with exactly the key's name, or else with that name in any case and spacing. */
  private List<Integer> namedColumns(Row row) {
    List<Integer> exact = columns(row, dialect.keyColumn()::equals);
    String loose = loose(dialect.keyColumn());
    return exact.isEmpty() ? columns(row, name -> loose(name).equalsIgnoreCase(loose)) : exact;
  }

  private static List<Integer> columns(Row row, Predicate<String> matches) {
    return IntStream.range(0, Math.min(row.width(), MAX_COLUMNS))
        .filter(column -> matches.test(row.fields().get(column)))
        .boxed()
        .toList();
  }

  private static String loose(String name) {
    // Normalising takes quadratic time on long runs of accents, and no name is this long.
    return name.length() > 1000
        ? name
        : Normalizer.normalize(name, Normalizer.Form.NFKC).strip().replaceAll("\\s+", " ");
  }
}
