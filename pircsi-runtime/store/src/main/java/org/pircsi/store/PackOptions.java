package org.pircsi.store;

import java.nio.charset.Charset;
import java.security.PrivateKey;
import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Consumer;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.source.Dialect.Syntax;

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
    JSON_LINES,
    /**
     * One JSON document: an array of objects or a map for a table, an array of strings for a set.
     *
     * @since 1.1
     */
    JSON,
    /**
     * A sheet of an Excel workbook.
     *
     * @since 1.1
     */
    XLSX
  }

  private static final int MAX_COLUMN_NAME = 1 << 12;

  private final Settings settings;

  /** Apart from the settings, which are stored. */
  private final Optional<PrivateKey> signingKey;

  private PackOptions(Settings settings) {
    this(settings, Optional.empty());
  }

  private PackOptions(Settings settings, Optional<PrivateKey> signingKey) {
    this.settings = settings;
    this.signingKey = signingKey;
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
   * {@return options that read Have I Been Pwned's SHA-1 or NTLM hashes with their counts} The
   * input is one file, or a directory or archive of range files. Fingerprints are stored, and a
   * lookup takes the password itself.
   *
   * @since 1.1
   */
  public static PackOptions hibp() {
    return lines().with(s -> s.format = Syntax.HIBP).withFingerprints();
  }

  /**
   * {@return options that read the domain names of a hosts file, an Adblock list or a plain list}
   * Case, a final dot, and Unicode against punycode make no difference, here or to a lookup.
   *
   * @since 1.1
   */
  public static PackOptions domains() {
    return lines().with(s -> s.format = Syntax.DOMAINS);
  }

  /**
   * {@return options that read CSV, TSV, JSON or xlsx, whose rows are found by one column}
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
   * {@return these options, with a table's syntax given instead of detected, or a set as JSON}
   *
   * @param format the syntax
   */
  public PackOptions withFormat(Format format) {
    boolean jsonSet = format == Format.JSON && settings.kind == Kind.SET && !settings.hasKeyRule();
    return (jsonSet ? this : forTables("this --format"))
        .with(s -> s.format = Syntax.valueOf(format.name()));
  }

  /**
   * {@return these options, reading a workbook's given sheet instead of the first with the key}
   *
   * @param sheet the sheet's name, or its number from 1
   * @since 1.1
   */
  public PackOptions withSheet(String sheet) {
    if (sheet.isEmpty() || sheet.length() > MAX_COLUMN_NAME) {
      throw PircsiException.invalid("--sheet needs a sheet's name, or its number from 1");
    }
    return forTables("--sheet").with(s -> s.sheet = sheet);
  }

  /**
   * {@return these options, storing a short fingerprint of each key of a set instead of the key} A
   * key that was packed is always found. Any other is found with a chance of at most 2^-32.
   *
   * @since 1.1
   */
  public PackOptions withFingerprints() {
    return require(settings.kind == Kind.SET, "--fingerprints", "a set")
        .with(s -> s.fingerprints = true);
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

  /**
   * {@return these options, signing the database so that clients can pin its publisher} The key is
   * not stored, so each update needs it again.
   *
   * @param key the publisher's Ed25519 key
   * @since 1.1
   */
  public PackOptions withSigningKey(PrivateKey key) {
    return new PackOptions(settings, Optional.of(key));
  }

  private PackOptions forTables(String option) {
    return require(settings.kind == Kind.TABLE, option, "a table, packed with --key");
  }

  private PackOptions forDirectories(String option) {
    return require(settings.kind == Kind.FILES, option, "a directory");
  }

  private PackOptions forKeys(String option) {
    if (settings.hasKeyRule()) {
      throw PircsiException.invalid(
          "%s does not apply to this --format, which has its own rule for keys; leave it out",
          option);
    }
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
    return new PackOptions(copy, signingKey);
  }

  Optional<PrivateKey> signingKey() {
    return signingKey;
  }

  Settings settings() {
    return settings;
  }
}
