package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * How a table's stored value becomes named fields. It travels as an attachment, so that a table's
 * manifest and values stay what the first release reads.
 *
 * @param syntax how a value is written
 * @param delimiter the character between fields; unused for JSON
 * @param names the header's fields as written, none if there was no header
 */
public record Columns(Syntax syntax, char delimiter, List<String> names) {
  /** The most bytes that the names may have together. */
  public static final int MAX_NAME_BYTES = 1 << 19;

  /** As in Excel. */
  public static final int MAX_COLUMNS = 1 << 14;

  /** Values that name their own fields. It is also the way to read a table with no attachment. */
  public static final Columns JSON = new Columns(Syntax.JSON, ',', List.of());

  private static final String MAGIC = "PIRN";
  private static final int CHECK_LENGTH = 8;

  /** The order is the stored number. */
  public enum Syntax {
    /** A JSON object. */
    JSON,
    /** Delimited fields, some of them in double quotes. */
    QUOTED,
    /** Delimited fields, in which a double quote is ordinary text. */
    PLAIN
  }

  public Columns {
    names = List.copyOf(names);
  }

  /** The columns of a table that has the given attachment, or none. */
  public static Columns of(Optional<byte[]> attachment) {
    return attachment.map(Columns::decode).orElse(JSON);
  }

  public static Columns decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, "the list of the table's columns");
    in.header(MAGIC, 1);
    in.unseal(CHECK_LENGTH);
    Syntax syntax = Syntax.values()[in.count("syntax", 0, Syntax.values().length - 1)];
    char delimiter = (char) in.count("delimiter", 0, Character.MAX_VALUE);
    List<String> names = new ArrayList<>();
    for (int left = in.count("number of columns", 0, MAX_COLUMNS); left > 0; left--) {
      names.add(in.text());
    }
    in.expectEnd();
    return new Columns(syntax, delimiter, names);
  }

  @SuppressWarnings("EnumOrdinal")
  public byte[] encode() {
    ByteWriter out = new ByteWriter().header(MAGIC, 1);
    out.varint(syntax.ordinal()).varint(delimiter).varint(names.size());
    names.forEach(out::text);
    return out.seal(CHECK_LENGTH).toByteArray();
  }

  /**
   * The named fields of each value, in the order of the columns. A JSON field that is not a string
   * is given as its JSON text. There are no rows at all if the values should be JSON objects and
   * one is not, as in a CSV table that the first release packed.
   */
  public List<Map<String, String>> rows(List<byte[]> values) {
    return fields(values).stream().map(row -> texts(row)).toList();
  }

  /** The same rows, each as the text of a JSON object on one line, with JSON's types kept. */
  public List<String> jsonRows(List<byte[]> values) {
    return fields(values).stream().map(JsonRow::write).toList();
  }

  private static Map<String, String> texts(Map<String, JsonRow.Field> row) {
    Map<String, String> texts = new LinkedHashMap<>();
    row.forEach((name, field) -> texts.put(name, field.text()));
    return Collections.unmodifiableMap(texts);
  }

  private List<Map<String, JsonRow.Field>> fields(List<byte[]> values) {
    List<Map<String, JsonRow.Field>> rows = new ArrayList<>();
    for (byte[] value : values) {
      String text = new String(value, UTF_8);
      Optional<Map<String, JsonRow.Field>> row =
          syntax == Syntax.JSON ? JsonRow.read(text) : Optional.of(named(split(text)));
      if (row.isEmpty()) {
        return List.of();
      }
      rows.add(row.get());
    }
    return rows;
  }

  private Map<String, JsonRow.Field> named(List<String> fields) {
    Map<String, JsonRow.Field> row = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>(names);
    for (int column = 0; column < Math.max(fields.size(), names.size()); column++) {
      String name = column < names.size() ? names.get(column) : "";
      if (name.isEmpty() || row.containsKey(name)) {
        name = (name.isEmpty() ? "" : name + "_") + (column + 1);
        while (!taken.add(name)) {
          name += "_";
        }
      }
      row.put(name, new JsonRow.Field(column < fields.size() ? fields.get(column) : "", true));
    }
    return row;
  }

  private List<String> split(String row) {
    List<String> fields = new ArrayList<>();
    for (int at = 0; at <= row.length(); at++) {
      StringBuilder field = new StringBuilder();
      if (syntax == Syntax.QUOTED && row.startsWith("\"", at)) {
        at = unquote(row, at + 1, field);
      }
      for (; at < row.length() && row.charAt(at) != delimiter; at++) {
        field.append(row.charAt(at));
      }
      fields.add(field.toString());
    }
    return fields;
  }

  /** Copies up to the closing quote, and returns the place after it. */
  private static int unquote(String row, int from, StringBuilder field) {
    for (int at = from; at < row.length(); at++) {
      if (row.charAt(at) == '"' && !row.startsWith("\"", ++at)) {
        return at;
      }
      field.append(row.charAt(at));
    }
    return row.length();
  }
}
