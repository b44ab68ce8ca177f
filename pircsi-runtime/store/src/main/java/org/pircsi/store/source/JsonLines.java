package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** Reads one JSON object a line. The key is a top-level field; the value is the line. */
final class JsonLines {
  private static final String ONE_OBJECT =
      "JSON Lines has one whole object on each line, as jq -c writes it";

  // Python writes NaN and Infinity unless told not to.
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final TextLines lines;
  private final String keyField;
  private final List<String> firstFields = new ArrayList<>();

  JsonLines(TextLines lines, String keyField) {
    this.lines = lines;
    this.keyField = keyField;
  }

  void read(EntrySink sink, SourceListener listener) throws IOException {
    Tally keyless = new Tally();
    boolean anyKey = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      String row = line.strip();
      if (row.isEmpty()) {
        continue;
      }
      String key = keyOf(line, !anyKey && keyless.count() == 0);
      if (key.isEmpty()) {
        keyless.add(lines.number());
      } else {
        anyKey = true;
        sink.accept(key.getBytes(UTF_8), row.getBytes(UTF_8));
      }
    }
    if (!anyKey && keyless.count() > 0) {
      throw lines.fault(
          keyless.first(),
          "neither this row nor any other has a key in the field "
              + Quoted.of(keyField)
              + "; give --key one of its fields: "
              + Quoted.list(firstFields));
    }
    keyless.report(listener, "skipped", "row", "with no key in the field " + Quoted.of(keyField));
  }

  /** Returns the row's key, which is empty if it has none. */
  private String keyOf(String row, boolean first) throws IOException {
    List<@Nullable String> exact = new ArrayList<>(1);
    List<@Nullable String> otherCase = new ArrayList<>(0);
    try (JsonParser parser = JSON.createParser(row)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw fault("it is not an object; " + ONE_OBJECT + " (for an array, jq -c '.[]')");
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
              + ONE_OBJECT
              + ", and --format names another syntax");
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
    if (key.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw fault("its key has half of a surrogate pair, which is not text; mend the line");
    }
    return key;
  }

  private PircsiException fault(String problem) {
    return lines.fault(lines.number(), problem);
  }
}
