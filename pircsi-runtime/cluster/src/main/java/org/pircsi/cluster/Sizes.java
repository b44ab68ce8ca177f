package org.pircsi.cluster;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;

/** Reads a number of bytes as the JVM's options do: each of K, M, G and T is 1,024 of the last. */
final class Sizes {
  private static final String UNITS = "KMGT";
  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,6}(?:\\.[0-9]{1,3})?) ?([KMGT])(?:I?B)?");

  private Sizes() {}

  static long parse(String text) {
    Matcher form = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!form.matches()) {
      throw PircsiException.invalid("'%s' is not a size, as in 512M or 64G", text);
    }
    long unit = 1L << (10 * (UNITS.indexOf(form.group(2)) + 1));
    return new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit)).longValue();
  }
}
