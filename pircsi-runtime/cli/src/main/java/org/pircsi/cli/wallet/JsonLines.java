package org.pircsi.cli.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.cli.frame.Text;

/** Results as lines of JSON. Bytes are a string if they are UTF-8, or else {"base64": ...}. */
final class JsonLines {
  private final JsonFactory factory;

  /** ASCII alone is safe on a terminal, and stays valid JSON there. */
  JsonLines(boolean asciiOnly) {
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
