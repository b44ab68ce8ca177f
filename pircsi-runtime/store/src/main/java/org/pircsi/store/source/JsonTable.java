package org.pircsi.store.source;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;

/** Reads a JSON array or map as a table. Every row is stored as an object that holds its key. */
final class JsonTable {
  private final JsonTokens json;
  private final JsonOutline outline;
  private final String keyField;
  private final JsonRows rows;
  private final Tally otherMembers = new Tally();
  private boolean map;

  JsonTable(TextFile text, JsonOutline outline, Dialect dialect, EntrySink sink) {
    this.json = new JsonTokens(text);
    this.outline = outline;
    this.keyField = dialect.keyColumn();
    this.rows = new JsonRows(json, dialect, sink);
  }

  /** Returns whether there was a row. */
  boolean read(SourceListener listener) throws IOException {
    for (JsonToken top = json.next(); top != null; top = json.next()) {
      if (top == JsonToken.START_ARRAY) {
        readArray();
      } else if (top != JsonToken.START_OBJECT) {
        throw json.fault(
            json.line(), "it is not a JSON array or object; name another syntax with --format");
      } else if (outline.isSequence()) {
        long line = json.line();
        rows.add(json.compactValue(), line);
      } else if (map) {
        throw json.fault(
            json.line(),
            "a second object follows the map; if each line is a row, give --format jsonl");
      } else {
        readMembers();
      }
    }
    rows.report(listener);
    otherMembers.report(listener, "skipped", "member", "beside the array of rows");
    if (map) {
      listener.note(
          outline.valuesHaveKey()
              ? "read the values of a JSON map as rows, and left out the map's own names"
              : "read a JSON map, whose names are the keys and fill the column "
                  + Quoted.of(keyField));
    }
    return rows.count() > 0;
  }

  private void readArray() throws IOException {
    for (JsonToken item = json.inner(); item != JsonToken.END_ARRAY; item = json.inner()) {
      long line = json.line();
      String value = json.compactValue();
      if (item == JsonToken.START_ARRAY) {
        throw json.fault(
            line, "an item is an array, which has no fields; save the rows as objects, or as CSV");
      }
      rows.add(
          item == JsonToken.START_OBJECT ? value : "{" + quoted(keyField) + ":" + value + "}",
          line);
    }
  }

  private void readMembers() throws IOException {
    while (json.inner() != JsonToken.END_OBJECT) {
      long line = json.line();
      String name = json.text();
      JsonToken value = json.inner();
      if (outline.wrapsRows() && value == JsonToken.START_ARRAY) {
        readWrapped(line);
      } else if (outline.wrapsRows()) {
        json.skipValue();
        otherMembers.add(line);
      } else if (outline.valuesHaveKey()) {
        map = true;
        String row = json.compactValue();
        rows.add(value == JsonToken.START_OBJECT ? row : "{}", line);
      } else {
        map = true;
        rows.add(name, named(name, json.compactValue()), line);
      }
    }
  }

  private void readWrapped(long memberLine) throws IOException {
    boolean other = false;
    for (JsonToken item = json.inner(); item != JsonToken.END_ARRAY; item = json.inner()) {
      long line = json.line();
      if (item == JsonToken.START_OBJECT) {
        rows.add(json.compactValue(), line);
      } else {
        json.skipValue();
        other = true;
      }
    }
    if (other) {
      otherMembers.add(memberLine);
    }
  }

  /** A map's entry as a row: its name, then its value's fields, or else its value. */
  private String named(String name, String value) {
    String start = "{" + quoted(keyField) + ":" + quoted(name);
    if (value.startsWith("{")) {
      return start + (value.equals("{}") ? "" : ",") + value.substring(1);
    }
    return start + (keyField.equals("value") ? ",\"value_2\":" : ",\"value\":") + value + "}";
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
