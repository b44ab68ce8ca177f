package org.pircsi.store.source;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** Splits lines into rows strictly, and stops a quote that never closes from filling the heap. */
final class RowReader implements RowSource {
  private static final String QUOTE_ADVICE =
      "; mend the quotes, or give --no-quotes if they are ordinary text";

  /** An empty field is one byte of the file but some forty of the heap. */
  private static final int MAX_DELIMITERS = 2_000_000;

  private final TextLines lines;
  private final char delimiter;
  private final Iterator<CSVRecord> records;
  private long rowLine;
  private long rowLength;
  private long rowDelimiters;
  private boolean ended;

  RowReader(TextLines lines, TableShape shape) throws IOException {
    this.lines = lines;
    this.delimiter = shape.delimiter();
    this.records = CSVParser.parse(new Feed(), shape.format()).iterator();
  }

  @Override
  public boolean joinedLines(Row row) {
    // Most TSV has no quoting, so there two stray quotes could swallow the rows between them.
    return delimiter == '\t' && lines.number() > row.line();
  }

  @Override
  public PircsiException fault(long line, String problem) {
    return lines.fault(line, problem);
  }

  @Override
  public @Nullable Row next() {
    rowLine = lines.number() + 1;
    rowLength = 0;
    rowDelimiters = 0;
    try {
      return records.hasNext() ? new Row(rowLine, Arrays.asList(records.next().values())) : null;
    } catch (UncheckedIOException e) {
      throw fault(ended ? "a quote opens and never closes" : "text follows a closing quote");
    }
  }

  private PircsiException fault(String problem) {
    return lines.fault(rowLine, problem + QUOTE_ADVICE);
  }

  /** Gives the parser no more than a line at a time, so that it never reads past its row. */
  private final class Feed extends Reader {
    private String line = "";
    private int position;

    @Override
    public int read(char[] target, int offset, int length) {
      if (position == line.length()) {
        String next = lines.next();
        if (next == null) {
          ended = true;
          return -1;
        }
        if (rowLength + next.length() > ByteLines.MAX_LENGTH) {
          throw fault("a quote is still open at the row limit of " + ByteLines.MAX_LENGTH_TEXT);
        }
        for (int at = 0; at < next.length(); at++) {
          rowDelimiters += next.charAt(at) == delimiter ? 1 : 0;
        }
        if (rowDelimiters > MAX_DELIMITERS) {
          throw lines.fault(
              rowLine,
              "the row has more delimiters than the limit of "
                  + MAX_DELIMITERS
                  + (lines.number() > rowLine
                      ? ", with a quote still open" + QUOTE_ADVICE
                      : "; check --delimiter"));
        }
        line = next + '\n';
        position = 0;
        rowLength += line.length();
      }
      int count = Math.min(length, line.length() - position);
      line.getChars(position, position + count, target, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {
      // The lines belong to the caller.
    }
  }
}
