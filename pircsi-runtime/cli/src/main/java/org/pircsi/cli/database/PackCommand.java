package org.pircsi.cli.database;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.trust.SigningKeys;
import org.pircsi.store.PackOptions;
import org.pircsi.store.PackOptions.Format;
import org.pircsi.store.PackReport;
import org.pircsi.store.Packer;
import org.pircsi.store.source.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pack",
    description = {
      "Make a database from a list, a table, a directory or any file.",
      "A file needs one of --lines, --key, --format and --record-size."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class PackCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "A file, a directory, or - for standard input.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DB",
      description = "The database to write.")
  private Path database;

  @Option(names = "--lines", description = "A set, one key a line.")
  private boolean lines;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "A table, keyed by a header, a column's number from 1, or a JSON field.")
  private @Nullable String key;

  @Option(
      names = "--record-size",
      paramLabel = "N",
      description = "Alone: cut a file into records of N bytes. Otherwise: the stored size.")
  private @Nullable Integer recordSize;

  @Option(names = "--ignore-case", description = "Keys match whatever their case.")
  private boolean ignoreCase;

  @Option(
      names = "--normalize",
      paramLabel = "FORM",
      description = "Keys match by Unicode form: nfc, nfd, nfkc or nfkd.")
  private Normalizer.@Nullable Form normalization;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "A set is hibp, domains or json; a table is csv, tsv, json, jsonl or xlsx.")
  private @Nullable String format;

  @Option(names = "--fingerprints", description = "Store a set's keys as short hashes.")
  private boolean fingerprints;

  @Option(names = "--sign", paramLabel = "KEY", description = "Sign with a key from keygen.")
  private @Nullable Path signingKey;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, or its number.")
  private @Nullable String sheet;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates fields: a character, 'tab' or 'space'.")
  private @Nullable String delimiter;

  @Option(names = "--no-quotes", description = "Quotation marks are ordinary text.")
  private boolean noQuotes;

  @Option(names = "--no-header", description = "The first row is data.")
  private boolean noHeader;

  @Option(names = "--header-line", paramLabel = "N", description = "The header is on line N.")
  private @Nullable Integer headerLine;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The input's encoding.")
  private @Nullable String encoding;

  @Option(names = "--follow-links", description = "Pack what symbolic links point to.")
  private boolean followLinks;

  @Option(names = "--skip-unreadable", description = "Leave out unreadable files, with a note.")
  private boolean skipUnreadable;

  @Override
  protected ExitCode run(Console console) {
    Path source = Input.named(input);
    PackOptions options = refine(withFormat(source));
    PackReport report;
    try (PackProgress progress = new PackProgress(console)) {
      report = Packer.pack(source, database, options, progress);
    }
    console.printf(
        "packed %s into %s (%s)",
        Contents.of(report.description()),
        Text.escape(database.toString()),
        Amounts.bytes(report.fileBytes()));
    return ExitCode.SUCCESS;
  }

  private PackOptions withFormat(Path source) {
    if (Files.notExists(source) && !source.equals(Input.STANDARD)) {
      throw FileErrors.cannot("read", source, new NoSuchFileException(source.toString()));
    }
    if (format == null) {
      return kind(source);
    }
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "hibp" -> set(PackOptions.hibp());
      case "domains" -> set(PackOptions.domains());
      case "json" -> (key == null ? PackOptions.lines() : kind(source)).withFormat(Format.JSON);
      case "csv" -> table(source, Format.CSV);
      case "tsv" -> table(source, Format.TSV);
      case "jsonl" -> table(source, Format.JSON_LINES);
      case "xlsx" -> table(source, Format.XLSX);
      default ->
          throw PircsiException.invalid(
              "--format is hibp, domains, csv, tsv, json, jsonl or xlsx, not '%s'", format);
    };
  }

  private PackOptions set(PackOptions options) {
    if (key != null) {
      throw PircsiException.invalid("this --format reads a set, which has no --key; leave it out");
    }
    return options;
  }

  private PackOptions table(Path source, Format syntax) {
    if (key == null) {
      throw PircsiException.invalid("this --format reads a table; name its key with --key COLUMN");
    }
    return kind(source).withFormat(syntax);
  }

  private PackOptions kind(Path source) {
    if (lines && key != null) {
      throw PircsiException.invalid("give --lines for a set or --key for a table, not both");
    }
    if (lines) {
      return PackOptions.lines();
    }
    if (key != null) {
      return PackOptions.table(key);
    }
    if (Files.isDirectory(source)) {
      return PackOptions.directory();
    }
    if (recordSize != null) {
      return PackOptions.records(recordSize);
    }
    throw PircsiException.invalid(
        "say how to read %s: --lines for a set, --key COLUMN for a table, --format hibp, domains or json,"
            + " or --record-size N",
        Input.label(source));
  }

  private PackOptions refine(PackOptions kind) {
    PackOptions options = recordSize == null ? kind : kind.withRecordSize(recordSize);
    options = ignoreCase ? options.withIgnoreCase() : options;
    options = normalization == null ? options : options.withNormalization(normalization);
    options = fingerprints ? options.withFingerprints() : options;
    options = signingKey == null ? options : options.withSigningKey(SigningKeys.read(signingKey));
    options = sheet == null ? options : options.withSheet(sheet);
    options = delimiter == null ? options : options.withDelimiter(delimiter(delimiter));
    options = noQuotes ? options.withoutQuotes() : options;
    options = noHeader ? options.withoutHeader() : options;
    options = headerLine == null ? options : options.withHeaderLine(headerLine);
    options = encoding == null ? options : options.withEncoding(charset(encoding));
    options = followLinks ? options.withFollowLinks() : options;
    return skipUnreadable ? options.withSkipUnreadable() : options;
  }

  private static char delimiter(String name) {
    String character =
        switch (name) {
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          default -> name;
        };
    if (character.length() != 1) {
      throw PircsiException.invalid(
          "--delimiter is one character, 'tab' or 'space', not '%s'", name);
    }
    return character.charAt(0);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw PircsiException.invalid(
          "there is no encoding '%s'; use one such as UTF-8, UTF-16LE or windows-1252", name);
    }
  }
}
