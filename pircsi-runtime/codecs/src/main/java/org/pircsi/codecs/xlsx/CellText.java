package org.pircsi.codecs.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * A cell's value as text, the same in every locale. A formula gives its last result. A number has
 * the 15 digits that a spreadsheet shows, and a date is written as ISO 8601 has it.
 */
final class CellText {
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final int LONGEST_PLAIN = 40;
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_DAY = 2_958_465;

  /** The day that Excel counts as 29 February 1900, which never was. */
  private static final int PHANTOM_DAY = 60;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general");
  private static final Pattern PADDED = Pattern.compile("[-0 ()\\\\]*+");

  private enum Style {
    NUMBER,
    PADDED,
    DATE,
    TIME,
    DURATION
  }

  private final boolean from1904;
  private final Map<String, Style> styles = new HashMap<>();

  CellText(boolean from1904) {
    this.from1904 = from1904;
  }

  String of(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return of(number, cell.getDataFormatId(), cell.getDataFormatString());
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    return value == null ? "" : unescaped(value.toString());
  }

  /** XML cannot hold control characters, so Excel writes a carriage return as _x000D_. */
  private static String unescaped(String text) {
    String plain =
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : text;
    return plain.replace("\r\n", "\n").replace('\r', '\n');
  }

  private String of(BigDecimal stored, @Nullable Integer formatId, @Nullable String code) {
    String format = code == null ? "" : code.split(";", -1)[0];
    Style style =
        format.isEmpty() ? builtIn(formatId) : styles.computeIfAbsent(format, CellText::style);
    // Other programs than Excel store long identifiers whole.
    BigDecimal number =
        (stored.scale() == 0 ? stored : stored.round(SHOWN_DIGITS)).stripTrailingZeros();
    if (Math.abs((long) number.scale()) > LONGEST_PLAIN) {
      return number.toString();
    }
    double days = number.doubleValue();
    if (style == Style.NUMBER || days < 0 || (style != Style.PADDED && days > LAST_DAY)) {
      return number.toPlainString();
    }
    return style == Style.PADDED
        ? padded(number, format.replace("\\", ""))
        : moment(Math.round(days * SECONDS_A_DAY), style);
  }

  /** Postal codes and the like are numbers that a format such as 00000-0000 gives their zeros. */
  private static String padded(BigDecimal number, String format) {
    String digits = number.toPlainString();
    if (number.scale() > 0) {
      return digits;
    }
    StringBuilder shown = new StringBuilder(format);
    int left = digits.length();
    for (int at = format.length() - 1; at >= 0 && left > 0; at--) {
      if (format.charAt(at) == '0') {
        shown.setCharAt(at, digits.charAt(--left));
      }
    }
    return shown.insert(format.indexOf('0'), digits, 0, left).toString().strip();
  }

  private String moment(long seconds, Style style) {
    long day = seconds / SECONDS_A_DAY;
    String time =
        LocalTime.ofSecondOfDay(seconds % SECONDS_A_DAY).format(DateTimeFormatter.ISO_LOCAL_TIME);
    if (style == Style.DURATION) {
      return seconds / 3600 + time.substring(2);
    }
    if (style == Style.TIME && day == 0) {
      return time;
    }
    LocalDate epoch =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < PHANTOM_DAY ? 31 : 30);
    return epoch.plusDays(day) + (seconds % SECONDS_A_DAY == 0 ? "" : " " + time);
  }

  /** The library has no codes for the built-in dates of East Asia. */
  private static Style builtIn(@Nullable Integer id) {
    boolean date = id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    return date ? Style.DATE : Style.NUMBER;
  }

  private static Style style(String format) {
    if (PADDED.matcher(format).matches() && format.contains("00")) {
      return Style.PADDED;
    }
    String letters = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (letters.contains("[")) {
      return Style.DURATION;
    }
    if (letters.contains("d") || letters.contains("y")) {
      return Style.DATE;
    }
    if (letters.contains("h") || letters.contains("s")) {
      return Style.TIME;
    }
    return letters.contains("m") ? Style.DATE : Style.NUMBER;
  }
}
