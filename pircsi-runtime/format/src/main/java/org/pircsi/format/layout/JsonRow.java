package org.pircsi.format.layout;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields of one JSON object, read without a library because every lookup client needs it. */
final class JsonRow {
  /** The packer's parser stops at the same depth. */
  private static final int MAX_DEPTH = 1000;

  private static final Pattern LITERAL =
      Pattern.compile("true|false|null|-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?");

  /** Python writes these, and the packer takes them. They are not JSON, so they become strings. */
  private static final Pattern NOT_A_NUMBER = Pattern.compile("NaN|[-+]?(?:Infinity|INF)");

  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** A string's own text, or any other value as JSON without white space. */
  record Field(String text, boolean isString) {
    String json() {
      return isString ? quoted(text) : text;
    }
  }

  private final String text;
  private int at;

  private JsonRow(String text) {
    this.text = text;
  }

  /** The fields, or nothing if the text is not an object. The last of a repeated name counts. */
  static Optional<Map<String, Field>> read(String text) {
    JsonRow in = new JsonRow(text);
    Map<String, Field> fields = new LinkedHashMap<>();
    try {
      in.expect('{');
      if (!in.take('}')) {
        do {
          String name = in.string();
          in.expect(':');
          fields.put(name, in.field());
        } while (in.take(','));
        in.expect('}');
      }
    } catch (NotJson e) {
      return Optional.empty();
    }
    in.skipSpace();
    return in.at == text.length() ? Optional.of(fields) : Optional.empty();
  }

  static String write(Map<String, Field> fields) {
    StringJoiner object = new StringJoiner(",", "{", "}");
    fields.forEach((name, field) -> object.add(quoted(name) + ":" + field.json()));
    return object.toString();
  }

  private Field field() throws NotJson {
    if (!sees('{') && !sees('[')) {
      return scalar();
    }
    StringBuilder json = new StringBuilder();
    copy(json, 1);
    return new Field(json.toString(), false);
  }

  private void copy(StringBuilder json, int depth) throws NotJson {
    boolean object = sees('{');
    if (!object && !sees('[')) {
      json.append(scalar().json());
      return;
    }
    if (depth >= MAX_DEPTH) {
      throw new NotJson();
    }
    json.append(text.charAt(at++));
    char end = object ? '}' : ']';
    for (boolean first = true; !take(end); first = false) {
      if (!first) {
        expect(',');
        json.append(',');
      }
      if (object) {
        json.append(quoted(string())).append(':');
        expect(':');
      }
      copy(json, depth + 1);
    }
    json.append(end);
  }

  private Field scalar() throws NotJson {
    if (sees('"')) {
      return new Field(string(), true);
    }
    Matcher word = LITERAL.matcher(text).region(at, text.length());
    boolean json = word.lookingAt();
    if (!json && !word.usePattern(NOT_A_NUMBER).lookingAt()) {
      throw new NotJson();
    }
    at = word.end();
    return new Field(word.group(), !json);
  }

  private String string() throws NotJson {
    expect('"');
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      if (c < ' ') {
        throw new NotJson();
      }
      string.append(c == '\\' ? escape() : c);
    }
    return string.toString();
  }

  private char escape() throws NotJson {
    char kind = next();
    if (ESCAPES.indexOf(kind) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(kind));
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      char digit = next();
      if (kind != 'u' || !HexFormat.isHexDigit(digit)) {
        throw new NotJson();
      }
      code = code << 4 | HexFormat.fromHexDigit(digit);
    }
    return (char) code;
  }

  /** Escapes whatever could steer a terminal or break a line, too. */
  private static String quoted(String string) {
    StringBuilder json = new StringBuilder("\"");
    for (int point : string.codePoints().toArray()) {
      int type = Character.getType(point);
      if (point != '/' && ESCAPED.indexOf(point) >= 0) {
        json.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(point)));
      } else if (type == Character.CONTROL
          || type == Character.SURROGATE
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        json.append("\\u").append(HexFormat.of().toHexDigits((char) point));
      } else {
        json.appendCodePoint(point);
      }
    }
    return json.append('"').toString();
  }

  private char next() throws NotJson {
    if (at == text.length()) {
      throw new NotJson();
    }
    return text.charAt(at++);
  }

  private void expect(char c) throws NotJson {
    if (!take(c)) {
      throw new NotJson();
    }
  }

  private boolean take(char c) {
    boolean seen = sees(c);
    at += seen ? 1 : 0;
    return seen;
  }

  private boolean sees(char c) {
    skipSpace();
    return at < text.length() && text.charAt(at) == c;
  }

  private void skipSpace() {
    while (at < text.length() && " \t\n\r".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private static final class NotJson extends Exception {
    private static final long serialVersionUID = 1;
  }
}
