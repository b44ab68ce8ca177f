package org.pircsi.store;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.source.Dialect.Syntax;

/** The values behind {@link PackOptions}, and their stored form. Null and 0 mean "detect". */
final class Settings {
  static final int LEAST_KEYED_RECORD = 32;

  private static final int NO_HEADER = 1;
  private static final int NO_QUOTES = 2;
  private static final int IGNORE_CASE = 4;
  private static final int FOLLOW_LINKS = 8;
  private static final int SKIP_UNREADABLE = 16;
  private static final int FINGERPRINTS = 32;
  private static final int HAS_SHEET = 64;
  private static final int ALL_FLAGS = 127;

  final Kind kind;
  int recordSize;
  String keyColumn = "";
  boolean header = true;
  boolean quotes = true;
  boolean ignoreCase;
  boolean followLinks;
  boolean skipUnreadable;
  boolean fingerprints;
  String sheet = "";
  int headerLine;
  @Nullable Character delimiter;
  @Nullable Charset encoding;
  @Nullable Syntax format;
  Normalizer.@Nullable Form normalization;

  Settings(Kind kind) {
    this.kind = kind;
  }

  Settings copy() {
    return decode(kind, encode(), "the pack options");
  }

  /** Whether the format itself says which spellings are the same key. */
  boolean hasKeyRule() {
    return format == Syntax.HIBP || format == Syntax.DOMAINS;
  }

  /** Whether the first release could not decode these options. */
  boolean needsFormat2() {
    boolean firstFormat =
        format == null
            || format == Syntax.CSV
            || format == Syntax.TSV
            || format == Syntax.JSON_LINES;
    return fingerprints || !sheet.isEmpty() || !firstFormat;
  }

  boolean normalizes() {
    return normalization != null;
  }

  OptionalInt chosenRecordSize() {
    return recordSize == 0 ? OptionalInt.empty() : OptionalInt.of(recordSize);
  }

  byte[] encode() {
    int flags =
        (header ? 0 : NO_HEADER)
            | (quotes ? 0 : NO_QUOTES)
            | (ignoreCase ? IGNORE_CASE : 0)
            | (followLinks ? FOLLOW_LINKS : 0)
            | (skipUnreadable ? SKIP_UNREADABLE : 0)
            | (fingerprints ? FINGERPRINTS : 0)
            | (sheet.isEmpty() ? 0 : HAS_SHEET);
    ByteWriter out =
        new ByteWriter()
            .varint(flags)
            .varint(recordSize)
            .text(keyColumn)
            .varint(headerLine)
            .varint(delimiter == null ? 0 : delimiter + 1)
            .text(encoding == null ? "" : encoding.name())
            .text(format == null ? "" : format.name())
            .text(normalization == null ? "" : normalization.name());
    return (sheet.isEmpty() ? out : out.text(sheet)).toByteArray();
  }

  static Settings decode(Kind kind, byte[] bytes, String subject) {
    ByteReader in = new ByteReader(bytes, subject);
    Settings settings = new Settings(kind);
    int flags = in.count("set of pack options", 0, ALL_FLAGS);
    settings.header = (flags & NO_HEADER) == 0;
    settings.quotes = (flags & NO_QUOTES) == 0;
    settings.ignoreCase = (flags & IGNORE_CASE) != 0;
    settings.followLinks = (flags & FOLLOW_LINKS) != 0;
    settings.skipUnreadable = (flags & SKIP_UNREADABLE) != 0;
    settings.recordSize = in.count("chosen record size", 0, Shape.MAX_RECORD_LENGTH);
    settings.keyColumn = in.text();
    settings.headerLine = in.count("header line", 0, Integer.MAX_VALUE);
    int delimiter = in.count("delimiter", 0, Character.MAX_VALUE + 1);
    settings.delimiter = delimiter == 0 ? null : Character.valueOf((char) (delimiter - 1));
    settings.encoding = named(in, Charset::forName, "encoding");
    settings.format = named(in, Syntax::valueOf, "format");
    settings.normalization = named(in, Normalizer.Form::valueOf, "normalisation form");
    settings.fingerprints = (flags & FINGERPRINTS) != 0;
    settings.sheet = (flags & HAS_SHEET) == 0 ? "" : in.text();
    in.expectEnd();
    return settings;
  }

  /** Reads the options of a database, which {@link PackOptions} has not checked. */
  static Settings stored(Kind kind, byte[] bytes, String subject) {
    Settings settings = decode(kind, bytes, subject);
    boolean possible =
        kind == Kind.RECORDS
            ? settings.recordSize > 0
            : settings.recordSize == 0 || settings.recordSize >= LEAST_KEYED_RECORD;
    if (!possible) {
      throw new PircsiException(
          PircsiException.Reason.DAMAGED, subject + " is damaged: its record size is too small");
    }
    return settings;
  }

  private static <T> @Nullable T named(ByteReader in, Function<String, T> lookup, String what) {
    String name = in.text();
    try {
      return name.isEmpty() ? null : lookup.apply(name);
    } catch (IllegalArgumentException e) {
      throw in.damaged("its pack options name an unknown " + what);
    }
  }
}
