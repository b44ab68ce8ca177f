package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** Turns JSON objects into entries. The key is a top-level field; the value is the object. */
final class JsonRows {
  static final String HALF_A_PAIR =
      "its key has half of a surrogate pair, which is not text; mend the line";

  private static final String ONE_OBJECT =
      "JSON Lines has one whole object on each line, and --format json reads other JSON";

  private final Faults faults;
  private final String keyField;
  private final EntrySink sink;
  private final KeyRemarks remarks;
  private final List<String> firstFields = new ArrayList<>();
  private final Tally keyless = new Tally();
  private long count;
  private long line;

  JsonRows(Faults faults, Dialect dialect, EntrySink sink) {
    this.faults = faults;
    this.keyField = dialect.keyColumn();
    this.sink = sink;
    this.remarks = new KeyRemarks(dialect.normalized());
  }

  /** Reads JSON Lines. */
  void addAll(TextLines lines) throws IOException {
    for (String row = lines.next(); row != null; row = lines.next()) {
      if (!row.isBlank()) {
        add(row, lines.number());
      }
    }
  }

  void add(String row, long rowLine) throws IOException {
    line = rowLine;
    add(keyOf(row, count == 0 && keyless.count() == 0), row.strip(), rowLine);
  }

  void add(String key, String row, long rowLine) throws IOException {
    if (key.isEmpty()) {
      keyless.add(rowLine);
      return;
    }
    if (JsonTokens.hasLoneSurrogate(key)) {
      throw faults.fault(rowLine, HALF_A_PAIR);
    }
    count++;
    remarks.add(key, rowLine);
    sink.accept(key.getBytes(UTF_8), row.getBytes(UTF_8));
  }

  /** The number of rows that had a key. */
  long count() {
    return count;
  }

  void report(SourceListener listener) {
    if (count == 0 && keyless.count() > 0) {
      throw faults.fault(
          keyless.first(),
          "neither this row nor any other has a key in the field "
              + Quoted.of(keyField)
              + "; give --key one of its fields: "
              + Quoted.list(firstFields));
    }
    keyless.report(listener, "skipped", "row", "with no key in the field " + Quoted.of(keyField));
    remarks.report(listener);
  }

  /** Returns the row's key, which is empty if it has none. */
  private String keyOf(String row, boolean first) throws IOException {
    List<@Nullable String> exact = new ArrayList<>(1);
    List<@Nullable String> otherCase = new ArrayList<>(0);
    try (JsonParser parser = JsonTokens.JSON.createParser(row)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw fault("it is not an object; " + ONE_OBJECT);
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        if (first && firstFields.size() <= Quoted.MAX_ITEMS) {
          firstFields.add(name);
        }
        List<@Nullable String> keys = name.equals(keyField) ? exact : otherCase;
        if (name.equalsIgnoreCase(keyField) && keys.size() < 2) {
          // getText gives a number as it is written, so 1.50 is not 1.5.
          String text = value == JsonToken.VALUE_NULL ? "" : parser.getText();
          keys.add(value.isScalarValue() ? text : null);
        }
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        throw fault("something follows the object; " + ONE_OBJECT);
      }
    } catch (StreamConstraintsException e) {
      throw fault("it is nested too deeply, or a number or name in it is too long; mend the line");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw fault(
          "it is not valid JSON"
              + (at == null ? "" : " near column " + at.getColumnNr())
              + "; "
              + ONE_OBJECT);
    }
    return only(exact.isEmpty() ? otherCase : exact);
  }

  private String only(List<@Nullable String> keys) {
    if (keys.size() > 1) {
      throw fault("it has the field " + Quoted.of(keyField) + " twice; remove one");
    }
    String key = keys.isEmpty() ? "" : keys.get(0);
    if (key == null) {
      throw fault(
          "the field "
              + Quoted.of(keyField)
              + " is an object or array; give --key a field that is a string or number");
    }
    return key;
  }

  private PircsiException fault(String problem) {
    return faults.fault(line, problem);
  }
}
