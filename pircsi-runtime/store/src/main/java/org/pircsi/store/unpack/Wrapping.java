package org.pircsi.store.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pircsi.format.codec.RefusedInput;

/** What a file's first bytes say that it is, whatever its name. */
enum Wrapping {
  GZIP("\\x1F\\x8B"),
  XZ("\\xFD7zXZ\\x00"),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
  ZSTD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18"),
  /** A zip archive that starts with one of a workbook's parts. */
  XLSX("PK\\x03\\x04.{26}(\\[Content_Types]\\.xml|_rels/|docProps/|xl/|customXml/)"),
  ZIP("PK(\\x03\\x04|\\x05\\x06|\\x07\\x08|00PK)"),
  /** Its mode and its checksum are octal, which also finds the oldest kind, without "ustar". */
  TAR(".{100}[ 0-7]{6}[ 0-7\\x00][ \\x00].{40}[ 0-7]{6}[ 0-7\\x00][ \\x00].{101}(ustar|\\x00{5})");

  private static final int HEAD_LENGTH = 512;
  private static final Pattern OFFICE = start("\\xD0\\xCF\\x11\\xE0\\xA1\\xB1\\x1A\\xE1");
  private static final Pattern OTHER_ARCHIVE =
      start(
          "7z\\xBC\\xAF\\x27\\x1C|Rar!\\x1A\\x07|\\x04\\x22\\x4D\\x18|\\x1F\\x9D|LZIP\\x01"
              + "|\\x5D\\x00\\x00..\\xFF{8}|\\x89LZO\\x00|\\xFF\\x06\\x00\\x00sNaPpY");
  private static final Pattern OTHER_DATA = start("%PDF-[12]\\.|SQLite format 3\\x00|PAR1\\x15");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern start;

  Wrapping(String start) {
    this.start = start(start);
  }

  /** Refuses what is known not to be text and cannot be unpacked. */
  static Optional<Wrapping> of(Peekable in) throws RefusedInput {
    String head = new String(in.peek(HEAD_LENGTH), ISO_8859_1);
    for (Wrapping wrapping : values()) {
      if (wrapping.start.matcher(head).lookingAt()) {
        return Optional.of(wrapping);
      }
    }
    if (OFFICE.matcher(head).lookingAt()) {
      throw new RefusedInput(
          "it is an old or encrypted Office document; save the sheet as CSV, or as xlsx without"
              + " a password");
    }
    if (OTHER_ARCHIVE.matcher(head).lookingAt()) {
      throw new RefusedInput(
          "it is compressed with something other than gzip, zip, xz, bzip2 or zstd; unpack it");
    }
    if (OTHER_DATA.matcher(head).lookingAt()) {
      throw new RefusedInput("it is a PDF, SQLite or Parquet file; export its data as CSV");
    }
    return Optional.empty();
  }

  private static Pattern start(String bytes) {
    return Pattern.compile(bytes, Pattern.DOTALL);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
