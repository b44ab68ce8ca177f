package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.pircsi.api.error.PircsiException;

/** Parses lines of {@code HASH:count} or {@code SUFFIX:count}, allocating nothing for each. */
final class HashList {
  /** The hexadecimal digits that name a range. */
  static final int PREFIX_DIGITS = 5;

  /** Says that a file's name gives no prefix. */
  static final int NO_PREFIX = -1;

  private static final int SHA1_DIGITS = 40;
  private static final int NTLM_DIGITS = 32;
  private static final int MAX_COUNT_DIGITS = 18;
  private static final byte[] DIGIT_VALUES = digitValues();

  private final HashSink sink;
  private final HashRanges ranges;
  private final boolean countsMatter;

  /** The first line settles the kind of hash, and whether lines have counts. */
  private byte[] hash = {};

  private boolean counted;
  private long padding;

  HashList(HashSink sink, HashRanges ranges, boolean countsMatter) {
    this.countsMatter = countsMatter;
    this.sink = sink;
    this.ranges = ranges;
  }

  /** Reads one file, and returns how many hashes it has. */
  long read(ByteLines lines, int prefix) throws IOException {
    long hashes = 0;
    while (lines.advance()) {
      for (int at = skipLayout(lines, lines.from()); at < lines.to(); hashes++) {
        at = skipLayout(lines, parse(lines, at, prefix));
      }
    }
    return hashes;
  }

  void report(SourceListener listener) {
    if (hash.length > 0 && !counted && countsMatter) {
      listener.note("the hashes have no counts, so each counts once");
    }
    if (padding > 0) {
      listener.note(
          "left out the hashes whose count is 0, which are the range API's padding: " + padding);
    }
  }

  /** A range has no last line end, so the next one's byte-order mark may stand within a line. */
  private static int skipLayout(ByteLines lines, int from) {
    byte[] line = lines.buffer();
    int at = from;
    while (at < lines.to() && (line[at] == ' ' || line[at] == '\t' || lines.hasMark(at))) {
      at += line[at] < 0 ? 3 : 1;
    }
    return at;
  }

  /** Takes the hash that starts at a place, and returns where its count ends. */
  private int parse(ByteLines lines, int from, int prefix) throws IOException {
    byte[] line = lines.buffer();
    int to = lines.to();
    int at = from;
    while (at < to && DIGIT_VALUES[line[at] & 0xFF] >= 0) {
      at++;
    }
    int digits = at - from;
    boolean suffix = digits % 2 == 1;
    boolean hasCount = at < to && line[at] == ':';
    int whole = digits + (suffix ? PREFIX_DIGITS : 0);
    if (hash.length == 0
        || whole != 2 * hash.length
        || (hasCount != counted && countsMatter)
        || (suffix && prefix == NO_PREFIX)) {
      settle(lines, whole, suffix && prefix == NO_PREFIX, hasCount);
    }
    decode(line, from, suffix, prefix);
    long count = hasCount ? 0 : 1;
    if (hasCount) {
      int first = ++at;
      for (; at < to && line[at] >= '0' && line[at] <= '9'; at++) {
        count = 10 * count + (line[at] - '0');
      }
      if (at == first || at - first > MAX_COUNT_DIGITS) {
        throw fault(lines, "has no count after its colon, or one that is too long");
      }
    }
    if (at < to && skipLayout(lines, at) == at) {
      throw fault(lines, "has something else after its hash and count");
    }
    ranges.add(hash);
    if (count == 0 && countsMatter) {
      padding++;
    } else {
      sink.accept(hash, count);
    }
    return at;
  }

  private void decode(byte[] line, int from, boolean suffix, int prefix) {
    int at = from;
    int filled = 0;
    if (suffix) {
      hash[filled++] = (byte) (prefix >> 12);
      hash[filled++] = (byte) (prefix >> 4);
      hash[filled++] = (byte) (prefix << 4 | DIGIT_VALUES[line[at++]]);
    }
    for (; filled < hash.length; filled++, at += 2) {
      hash[filled] =
          (byte) (DIGIT_VALUES[line[at] & 0xFF] << 4 | DIGIT_VALUES[line[at + 1] & 0xFF]);
    }
  }

  /** Accepts the first line's form, and refuses any later line of another. */
  private void settle(ByteLines lines, int digits, boolean lacksPrefix, boolean hasCount) {
    if (digits != SHA1_DIGITS && digits != NTLM_DIGITS) {
      throw fault(lines, "does not start with a SHA-1 or NTLM hash of 40 or 32 hexadecimal digits");
    }
    if (hash.length > 0 && (digits != 2 * hash.length || lacksPrefix)) {
      throw fault(
          lines,
          "is cut short, or is not a whole "
              + (hash.length == SHA1_DIGITS / 2 ? "SHA-1" : "NTLM")
              + " hash like those before it");
    }
    if (lacksPrefix) {
      throw lines.fault(
          lines.number(),
          "it lacks the first five digits of its hash, which only a range file's name gives;"
              + " pack the directory of PREFIX.txt files itself, or an archive of it");
    }
    if (hash.length > 0) {
      throw fault(
          lines,
          hasCount ? "has a count, unlike those before it" : "is cut short before its count");
    }
    hash = new byte[digits / 2];
    counted = hasCount;
  }

  private static PircsiException fault(ByteLines lines, String problem) {
    String line = new String(lines.buffer(), lines.from(), lines.to() - lines.from(), UTF_8);
    return lines.fault(
        lines.number(), Quoted.of(line) + " " + problem + "; mend the line, or download it again");
  }

  private static byte[] digitValues() {
    byte[] values = new byte[256];
    Arrays.fill(values, (byte) -1);
    for (int c = 0; c < 0x80; c++) {
      if (HexFormat.isHexDigit(c)) {
        values[c] = (byte) HexFormat.fromHexDigit(c);
      }
    }
    return values;
  }
}
