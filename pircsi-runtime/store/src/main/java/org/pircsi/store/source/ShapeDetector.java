package org.pircsi.store.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.store.source.Dialect.Syntax;

/** Settles what a dialect leaves open, from a table's first lines, or says what it cannot. */
final class ShapeDetector {
  private static final List<Character> DELIMITERS = List.of('\t', ',', ';', '|');
  private static final Pattern EXCEL_HINT =
      Pattern.compile("(?i)\"?sep=([^\"\\x{10000}-\\x{10FFFF}])\"?[,;\\s]*");

  private final TextLines lines;
  private final Dialect dialect;
  private final HeaderFinder headers;

  ShapeDetector(TextLines lines, Dialect dialect) {
    this.lines = lines;
    this.dialect = dialect;
    this.headers = new HeaderFinder(lines, dialect);
  }

  /** Detects the shape, and leaves the lines at the header, or at the first row without one. */
  TableShape detect(SourceListener listener) throws IOException {
    Character known = knownDelimiter();
    long firstLine = lines.number() + 1;
    lines.skipTo(dialect.headerLine());
    Sample sample = known != null ? sample(known) : bestSample();
    if (!dialect.header()) {
      return new TableShape(
          sample.delimiter(), dialect.quotes(), false, null, headers.keyIndexByNumber());
    }
    if (sample.rows().isEmpty() && dialect.headerLine() == 0) {
      throw lines.fault(
          firstLine, "no header follows; give its line with --header-line, or --no-header");
    }
    Header header = headers.find(sample, listener);
    lines.skipTo(header.row().line());
    boolean spaced =
        dialect.quotes()
            && !Character.isWhitespace(sample.delimiter())
            && (spacesNames(header.row()) || (header.commented() && spacesQuotes(sample)));
    return new TableShape(sample.delimiter(), dialect.quotes(), spaced, header, header.keyIndex());
  }

  /** Whether the first lines have a header that names the key, or several columns for a number. */
  boolean seesTable() throws IOException {
    for (char delimiter : dialect.delimiter() != null ? List.of(dialect.delimiter()) : DELIMITERS) {
      Sample sample = sample(delimiter);
      List<Row> rows = sample.rows();
      boolean table =
          dialect.keyNumber() > 0
              ? sample.width() > 1 && sample.agreement() == rows.size()
              : rows.stream()
                  .anyMatch(
                      row -> (row.width() > 1 || row.equals(rows.get(0))) && headers.namesKey(row));
      if (table) {
        return true;
      }
    }
    return false;
  }

  /** The feeds that put their header in a comment may write their rows as {@code "a", "b"}. */
  private static boolean spacesQuotes(Sample sample) {
    return sample.rows().stream()
        .filter(row -> !row.isComment())
        .limit(1)
        .anyMatch(row -> row.width() > 1 && row.fields().get(1).startsWith(" \""));
  }

  private static boolean spacesNames(Row row) {
    return row.usedWidth() > 1
        && row.fields().subList(1, row.usedWidth()).stream().allMatch(name -> name.startsWith(" "));
  }

  /** The delimiter that the user or the file states. Takes Excel's "sep=" line if it is there. */
  private @Nullable Character knownDelimiter() {
    Character hinted = null;
    Matcher hint = EXCEL_HINT.matcher(lines.preview().get(0));
    if (hint.matches()) {
      hinted = hint.group(1).charAt(0);
      lines.skipTo(lines.number() + 2);
    }
    if (dialect.delimiter() != null) {
      return dialect.delimiter();
    }
    return dialect.syntax() == Syntax.TSV ? Character.valueOf('\t') : hinted;
  }

  private Sample bestSample() throws IOException {
    boolean byName = dialect.header() && dialect.keyNumber() == 0;
    List<Sample> splitting = new ArrayList<>();
    List<Sample> naming = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      Sample sample = sample(delimiter);
      if (sample.width() > 1) {
        splitting.add(sample);
      }
      if (byName
          && sample.rows().stream().anyMatch(row -> row.width() > 1 && headers.namesKey(row))) {
        naming.add(sample);
      }
    }
    List<Sample> candidates = naming.isEmpty() ? splitting : naming;
    Sample byComma = sample(',');
    boolean oneNamedColumn =
        byName && naming.isEmpty() && byComma.rows().stream().anyMatch(headers::namesKey);
    if (candidates.isEmpty() || oneNamedColumn) {
      return byComma;
    }
    candidates.sort(Comparator.comparingLong(Sample::agreement).reversed());
    Sample best = candidates.get(0);
    // Commas and semicolons occur in text, but a tab in every row is there to separate.
    if (candidates.size() > 1
        && candidates.get(1).agreement() == best.agreement()
        && best.delimiter() != '\t') {
      throw lines.fault(
          best.rows().get(0).line(),
          "both "
              + Quoted.of(best.delimiter())
              + " and "
              + Quoted.of(candidates.get(1).delimiter())
              + " could separate the fields; say which with --delimiter");
    }
    return best;
  }

  private Sample sample(char delimiter) throws IOException {
    String text = String.join("\n", lines.preview());
    String start = text.substring(0, Math.min(text.length(), TextLines.PREVIEW_CHARACTERS));
    return Sample.of(start, lines.number() + 1, delimiter, dialect.quotes());
  }
}
