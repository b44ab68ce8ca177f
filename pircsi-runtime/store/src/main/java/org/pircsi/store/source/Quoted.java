package org.pircsi.store.source;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Shows a file's text in a message: short, on one line, and unable to steer a terminal. */
public final class Quoted {
  private static final int MAX_CHARACTERS = 40;
  static final int MAX_ITEMS = 12;

  private Quoted() {}

  static String of(char character) {
    return of(String.valueOf(character));
  }

  /**
   * {@return the start of a text, in quotes}
   *
   * @param text what a user's file holds
   */
  public static String of(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_CHARACTERS;
    String start = cut ? text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS)) : text;
    return whole(cut ? start + "..." : start);
  }

  static String whole(String text) {
    StringBuilder shown = new StringBuilder("'");
    for (int c : text.codePoints().toArray()) {
      int type = Character.getType(c);
      if (c == '\t') {
        shown.append("\\t");
      } else if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.SURROGATE) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", c));
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.append('\'').toString();
  }

  static String list(List<String> texts) {
    return texts.stream().limit(MAX_ITEMS).map(Quoted::of).collect(Collectors.joining(", "))
        + (texts.size() > MAX_ITEMS ? " and more" : "");
  }
}
