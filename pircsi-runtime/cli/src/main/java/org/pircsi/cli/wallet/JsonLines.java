package org.pircsi.cli.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.cli.frame.Text;
import org.pircsi.format.origin.KeyValues;

/** Results as lines of JSON. Bytes are a string if they are UTF-8, or else {"base64": ...}. */
final class JsonLines {
  private final JsonFactory factory;
  private final boolean asciiOnly;

  /** ASCII alone is safe on a terminal, and stays valid JSON there. */
  JsonLines(boolean asciiOnly) {
    this.asciiOnly = asciiOnly;
    factory = JsonFactory.builder().configure(JsonWriteFeature.ESCAPE_NON_ASCII, asciiOnly).build();
  }

  byte[] of(KeyResult result) {
    return line(
        json -> {
          json.writeFieldName("key");
          write(result.key(), json);
          json.writeBooleanField("found", result.found());
          json.writeArrayFieldStart("values");
          for (byte[] value : result.values()) {
            write(value, json);
          }
          json.writeEndArray();
          if (result.count().isPresent()) {
            json.writeNumberField("count", result.count().getAsLong());
          }
          if (result instanceof KeyValues table && table.columns() != null) {
            writeRows(table, json);
          }
        });
  }

  byte[] of(int index, byte[] record) {
    return line(
        json -> {
          json.writeNumberField("index", index);
          json.writeFieldName("value");
          write(record, json);
        });
  }

  /**
   * A table that does not record its columns has values and no rows, and gets no field for them.
   */
  private void writeRows(KeyValues table, JsonGenerator json) throws IOException {
    List<String> rows = table.jsonRows();
    if (rows.size() == table.values().size()) {
      json.writeArrayFieldStart("rows");
      for (String row : rows) {
        json.writeRawValue(asciiOnly ? escapeBeyondAscii(row) : row);
      }
      json.writeEndArray();
    }
  }

  /** In JSON such characters stand only in strings, where an escape means the same. */
  private static String escapeBeyondAscii(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      ascii.append(c < 0x80 ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
    }
    return ascii.toString();
  }

  private interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private byte[] line(Fields fields) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (JsonGenerator json = factory.createGenerator(line)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // DEL is the one control character that JSON leaves as it is.
    return (line.toString(UTF_8).replace("\u007F", "\\u007F") + "\n").getBytes(UTF_8);
  }

  private static void write(byte[] bytes, JsonGenerator json) throws IOException {
    Optional<String> text = Text.utf8(bytes);
    if (text.isPresent()) {
      json.writeString(text.get());
    } else {
      json.writeStartObject();
      json.writeBinaryField("base64", bytes);
      json.writeEndObject();
    }
  }
}
