package org.pircsi.store.source;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/**
 * How to read a table. Whatever is left open is detected from the file.
 *
 * @param keyColumn the key's column, by header name or by number from 1, or its JSON field
 * @param header whether a row of column names comes first
 * @param delimiter what separates fields, or null to detect it
 * @param quotes whether double quotes enclose fields, rather than being ordinary text
 * @param encoding the encoding of a file without a byte-order mark, or null to detect it
 * @param headerLine the header's line, from 1, or 0 to detect it
 * @param syntax the kind of table, or null to detect it
 * @param sheet a workbook's sheet by name or number, or empty to detect it
 * @param normalized whether the database compares keys in a Unicode normal form
 */
public record Dialect(
    String keyColumn,
    boolean header,
    @Nullable Character delimiter,
    boolean quotes,
    @Nullable Charset encoding,
    int headerLine,
    @Nullable Syntax syntax,
    String sheet,
    boolean normalized) {

  /** The formats of input. Their names are stored. */
  public enum Syntax {
    /** Fields separated by commas, semicolons or another character. */
    CSV,
    /** Fields separated by tabs. */
    TSV,
    /** One JSON object a line. */
    JSON_LINES,
    /** One JSON document. */
    JSON,
    /** An Excel workbook. */
    XLSX,
    /** A set of password hashes with counts. */
    HIBP,
    /** A set of domain names. */
    DOMAINS
  }

  /**
   * Refuses choices that contradict each other.
   *
   * @param keyColumn the key's column or field
   * @param header whether a row of column names comes first
   * @param delimiter what separates fields, or null
   * @param quotes whether double quotes enclose fields
   * @param encoding the encoding, or null
   * @param headerLine the header's line, or 0
   * @param syntax the kind of table, or null
   * @param sheet the sheet, or empty
   * @param normalized whether keys are normalised
   */
  public Dialect {
    if (keyColumn.isBlank()) {
      throw PircsiException.invalid("--key is empty; give a column's name, or its number from 1");
    }
    if (headerLine < 0) {
      throw PircsiException.invalid("--header-line is %d, but lines count from 1", headerLine);
    }
    if (headerLine > 0 && !header) {
      throw PircsiException.invalid("--header-line contradicts --no-header; give only one");
    }
    if (delimiter != null) {
      char c = delimiter;
      if (c == '\n' || c == '\r' || Character.isSurrogate(c) || (c == '"' && quotes)) {
        throw PircsiException.invalid(
            "%s cannot separate fields; give another --delimiter", Quoted.of(c));
      }
    }
  }

  /**
   * {@return the dialect of a table with a header, with all else detected}
   *
   * @param keyColumn the key's column, by header name or by number from 1, or its JSON field
   */
  public static Dialect of(String keyColumn) {
    return new Dialect(keyColumn, true, null, true, null, 0, null, "", false);
  }

  /** The key as a column number from 1, or 0 if it is a name. */
  int keyNumber() {
    return keyColumn.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(keyColumn) : 0;
  }
}
