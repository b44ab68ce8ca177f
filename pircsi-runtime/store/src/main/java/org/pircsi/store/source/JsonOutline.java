package org.pircsi.store.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;

/** What the start of a JSON file shows of its first value, if that is an object. */
final class JsonOutline {
  private static final int HEAD_LENGTH = 1 << 20;

  private final String keyField;
  private boolean object;
  private boolean oneLine = true;
  private boolean onlyObjects = true;
  private boolean hasKey;
  private boolean followed;
  private boolean wrapsRows;
  private boolean valuesHaveKey;

  JsonOutline(TextFile text, String keyField) {
    this.keyField = keyField;
    try (JsonParser parser = JsonTokens.JSON.createParser(text.head(HEAD_LENGTH))) {
      object = parser.nextToken() == JsonToken.START_OBJECT;
      if (object) {
        survey(parser);
      }
    } catch (IOException endOfHead) {
      // What came before stands, and the reader reports any real fault with its place.
    }
  }

  /** Whether the file starts as JSON Lines does. */
  boolean isLines() {
    return object && oneLine && ((hasKey && !onlyObjects) || followed);
  }

  /** Whether more values follow the first, so that each is a row. */
  boolean isSequence() {
    return followed;
  }

  /** Whether the rows lie in arrays within the object, as in many replies of web services. */
  boolean wrapsRows() {
    return wrapsRows;
  }

  /** Whether it is a map whose values have the key field themselves. */
  boolean valuesHaveKey() {
    return valuesHaveKey;
  }

  private void survey(JsonParser parser) throws IOException {
    int firstLine = parser.currentTokenLocation().getLineNr();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      oneLine &= parser.currentTokenLocation().getLineNr() == firstLine;
      JsonToken value = parser.nextToken();
      onlyObjects &= value == JsonToken.START_OBJECT;
      hasKey |= name.equalsIgnoreCase(keyField);
      if (value == JsonToken.START_OBJECT) {
        valuesHaveKey |= namesKey(parser);
      } else if (value == JsonToken.START_ARRAY) {
        for (JsonToken item; (item = parser.nextToken()) != null && !item.isStructEnd(); ) {
          wrapsRows |= item == JsonToken.START_OBJECT && namesKey(parser);
          parser.skipChildren();
        }
      }
    }
    oneLine &= parser.currentTokenLocation().getLineNr() == firstLine;
    followed = parser.nextToken() != null;
  }

  /** Reads an object to its end. */
  private boolean namesKey(JsonParser parser) throws IOException {
    boolean named = false;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      named |= name.equalsIgnoreCase(keyField);
      parser.nextToken();
      parser.skipChildren();
    }
    return named;
  }
}
