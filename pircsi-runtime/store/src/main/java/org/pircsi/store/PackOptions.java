package org.pircsi.store;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.function.Consumer;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Shape;

/**
 * How to read an input. The database stores its options, and every update uses them again.
 * Immutable. An option that does not apply to the kind of input is refused.
 */
public final class PackOptions {
  /** The syntax of a table. */
  public enum Format {
    /** Fields between commas, or another delimiter. */
    CSV,
    /** Fields between tabs. */
    TSV,
    /** One JSON object a line. */
    JSON_LINES
  }

  private static final int MAX_COLUMN_NAME = 1 << 12;

  private final Settings settings;

  private PackOptions(Settings settings) {
    this.settings = settings;
  }

  /**
   * {@return options that cut a file into records as it is, to be found by index}
   *
   * @param size the bytes in each record, from 1 to 64 MiB
   */
  public static PackOptions records(int size) {
    return new PackOptions(new Settings(Kind.RECORDS)).withRecordSize(size);
  }

  /** {@return options that read a set, one key a line} */
  public static PackOptions lines() {
    return new PackOptions(new Settings(Kind.SET));
  }

  /**
   * {@return options that read CSV, TSV or JSON Lines, whose rows are found by one column}
   *
   * @param keyColumn a header's name, a column's number from 1, or a JSON field
   */
  public static PackOptions table(String keyColumn) {
    if (keyColumn.isEmpty() || keyColumn.length() > MAX_COLUMN_NAME) {
      throw PircsiException.invalid(
          "--key needs a column's number, or a name of 1 to %d characters", MAX_COLUMN_NAME);
    }
    return new PackOptions(new Settings(Kind.TABLE)).with(s -> s.keyColumn = keyColumn);
  }

  /** {@return options that read a directory's files, to be found by relative path} */
  public static PackOptions directory() {
    return new PackOptions(new Settings(Kind.FILES));
  }

  /** {@return these options, for a table whose first row is data} */
  public PackOptions withoutHeader() {
    return forTables("--no-header").with(s -> s.header = false);
  }

  /** {@return these options, with keys that match whatever their case} */
  public PackOptions withIgnoreCase() {
    return forKeys("--ignore-case").with(s -> s.ignoreCase = true);
  }

  /**
   * {@return these options, with keys that match when they have the same normal form}
   *
   * @param form the Unicode normalisation form
   */
  public PackOptions withNormalization(Normalizer.Form form) {
    return forKeys("normalisation").with(s -> s.normalization = form);
  }

  /**
   * {@return these options, with a table's delimiter given instead of detected}
   *
   * @param delimiter the character between fields
   */
  public PackOptions withDelimiter(char delimiter) {
    return forTables("--delimiter").with(s -> s.delimiter = delimiter);
  }

  /** {@return these options, for a table in which quotation marks are ordinary text} */
  public PackOptions withoutQuotes() {
    return forTables("--no-quotes").with(s -> s.quotes = false);
  }

  /**
   * {@return these options, with the encoding of a set or table given}
   *
   * @param encoding the input's encoding; keys and rows are stored as UTF-8
   */
  public PackOptions withEncoding(Charset encoding) {
    boolean text = settings.kind == Kind.TABLE || settings.kind == Kind.SET;
    return require(text, "--encoding", "a set or a table").with(s -> s.encoding = encoding);
  }

  /**
   * {@return these options, with the place of a table's header given instead of detected}
   *
   * @param line the header's line, from 1
   */
  public PackOptions withHeaderLine(int line) {
    if (line < 1) {
      throw PircsiException.invalid("--header-line counts from 1, and cannot be %d", line);
    }
    return forTables("--header-line").with(s -> s.headerLine = line);
  }

  /**
   * {@return these options, with a table's syntax given instead of detected}
   *
   * @param format the syntax
   */
  public PackOptions withFormat(Format format) {
    return forTables("--format").with(s -> s.format = format);
  }

  /** {@return these options, packing what a directory's symbolic links point to} */
  public PackOptions withFollowLinks() {
    return forDirectories("--follow-links").with(s -> s.followLinks = true);
  }

  /** {@return these options, leaving out unreadable files with a note instead of failing} */
  public PackOptions withSkipUnreadable() {
    return forDirectories("--skip-unreadable").with(s -> s.skipUnreadable = true);
  }

  /**
   * {@return these options, with the record size given instead of chosen from the data}
   *
   * @param size the bytes in each stored record, framing included: up to 64 MiB, and at least 32
   *     for records that have keys
   */
  public PackOptions withRecordSize(int size) {
    int least = settings.kind == Kind.RECORDS ? 1 : Settings.LEAST_KEYED_RECORD;
    if (size < least || size > Shape.MAX_RECORD_LENGTH) {
      throw PircsiException.invalid(
          "--record-size must be from %d to %d bytes, not %d",
          least, Shape.MAX_RECORD_LENGTH, size);
    }
    return with(s -> s.recordSize = size);
  }

  private PackOptions forTables(String option) {
    return require(settings.kind == Kind.TABLE, option, "a table, packed with --key");
  }

  private PackOptions forDirectories(String option) {
    return require(settings.kind == Kind.FILES, option, "a directory");
  }

  private PackOptions forKeys(String option) {
    return require(settings.kind != Kind.RECORDS, option, "a set, a table or a directory");
  }

  private PackOptions require(boolean applies, String option, String inputs) {
    if (!applies) {
      throw PircsiException.invalid("%s applies only to %s; leave it out", option, inputs);
    }
    return this;
  }

  private PackOptions with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new PackOptions(copy);
  }

  Settings settings() {
    return settings;
  }
}
