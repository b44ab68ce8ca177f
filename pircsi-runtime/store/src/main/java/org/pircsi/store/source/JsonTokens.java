package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** A JSON document of any size, a token at a time. Every fault names its line and column. */
final class JsonTokens implements Faults {
  private static final int MAX_DEPTH = 1000;

  // Python writes NaN and Infinity unless told not to.
  static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(ByteLines.MAX_LENGTH)
                  .build())
          .build();

  private final String label;
  private final JsonParser parser;

  JsonTokens(TextFile text) {
    this.label = text.label();
    this.parser =
        Input.reading(
            label,
            () -> JSON.createParser(new InputStreamReader(text.bytes(), UTF_8.newDecoder())));
  }

  /** Returns the next token, or null at the end. */
  @Nullable JsonToken next() {
    try {
      return parser.nextToken();
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** Returns the next token within an array or object. */
  JsonToken inner() {
    JsonToken token = next();
    if (token == null) {
      throw fault(line(), "the JSON is cut short; fetch or make the file again");
    }
    return token;
  }

  /** The current name, string, or number as it is written. */
  String text() {
    try {
      return parser.getText();
    } catch (IOException e) {
      throw explain(e);
    }
  }

  long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  void skipValue() {
    try {
      parser.skipChildren();
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** The current value without white space, so that the way it was saved does not show. */
  String compactValue() {
    long line = line();
    StringWriter json = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(json)) {
      int depth = 0;
      for (JsonToken token = parser.currentToken(); ; token = inner()) {
        if (token.isNumeric()) {
          out.writeNumber(parser.getText());
        } else {
          out.copyCurrentEvent(parser);
        }
        if (json.getBuffer().length() > ByteLines.MAX_LENGTH) {
          throw fault(
              line,
              "the row that starts here is longer than the limit of "
                  + ByteLines.MAX_LENGTH_TEXT
                  + "; if it holds the table, check --key, or take the table out with jq");
        }
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (depth == 0) {
          break;
        }
      }
    } catch (IOException e) {
      throw explain(e);
    }
    return escapeLoneSurrogates(json.toString());
  }

  /** UTF-8 has no form for them, and JSON has. */
  private static String escapeLoneSurrogates(String json) {
    if (!hasLoneSurrogate(json)) {
      return json;
    }
    StringBuilder escaped = new StringBuilder();
    json.codePoints()
        .forEach(
            c ->
                escaped.append(
                    isSurrogate(c) ? "\\u" + Integer.toHexString(c) : Character.toString(c)));
    return escaped.toString();
  }

  static boolean hasLoneSurrogate(String text) {
    return text.codePoints().anyMatch(JsonTokens::isSurrogate);
  }

  private static boolean isSurrogate(int c) {
    return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
  }

  @Override
  public PircsiException fault(long line, String problem) {
    return PircsiException.invalid("%s, line %d: %s", label, line, problem);
  }

  private PircsiException explain(IOException failure) {
    JsonLocation at = parser.currentLocation();
    String near = " near column " + at.getColumnNr();
    String problem;
    if (failure instanceof StreamConstraintsException) {
      problem =
          "the JSON is nested deeper than "
              + MAX_DEPTH
              + " levels, or has a string, name or number that is too long,"
              + near
              + "; mend it";
    } else if (failure instanceof JsonEOFException) {
      problem = "the JSON is cut short; fetch or make the file again";
    } else if (failure instanceof JsonProcessingException) {
      problem = "it is not valid JSON" + near + "; mend it, or name another syntax with --format";
    } else if (failure instanceof CharacterCodingException) {
      problem = "the text here or soon after is not UTF-8; name its encoding with --encoding";
    } else {
      return Input.explain(label + ", line " + at.getLineNr(), failure);
    }
    return fault(at.getLineNr(), problem);
  }
}
