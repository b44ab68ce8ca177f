package org.pircsi.store.side;

import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Reads a side-information file as a stream. Its errors give positions and never the file's text,
 * which is secret; that is why Jackson's own exceptions are not passed on, even as causes.
 */
public final class SideParser {
  private static final List<String> REQUIRED =
      List.of("format", "version", "spent", "database", "field", "terms", "value");

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private final SeekableByteChannel channel;
  private final String name;
  private final IntStream.Builder support = IntStream.builder();
  private final IntStream.Builder coefficients = IntStream.builder();
  private boolean spent;
  private String database = "";
  private int fieldOrder;
  private byte[] value = {};
  private @Nullable String checksum;

  private SideParser(SeekableByteChannel channel, String name) {
    this.channel = channel;
    this.name = name;
  }

  /** Parses the whole channel, and leaves it open. Errors call it by the name. */
  public static SideDocument parse(SeekableByteChannel channel, String name) throws IOException {
    SideParser parser = new SideParser(channel, name);
    try {
      // The version may come last, and decides how the rest is to be read.
      try (JsonParser json = parser.open()) {
        parser.checkFormat(json);
      }
      try (JsonParser json = parser.open()) {
        parser.readMembers(json);
      }
    } catch (JsonProcessingException e) {
      throw parser.damaged(
          "it is cut short or is not valid JSON"
              + (e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr()));
    } catch (CharConversionException e) {
      throw parser.damaged("it is not UTF-8, UTF-16 or UTF-32 text");
    }
    return parser.document();
  }

  private JsonParser open() throws IOException {
    return JSON.createParser(Channels.newInputStream(channel.position(0)));
  }

  private void checkFormat(JsonParser json) throws IOException {
    boolean ours = false;
    Integer version = null;
    boolean object = json.nextToken() == JsonToken.START_OBJECT;
    while (object && (!ours || version == null) && json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      if (member.equals("format")) {
        ours = json.getText().equals(SideDocument.FORMAT);
      } else if (member.equals("version") && isInt(json)) {
        version = json.getIntValue();
      }
      json.skipChildren();
    }
    if (!ours) {
      throw PircsiException.invalid(
          "%s is not side information, which is a JSON object with \"format\": \"%s\"; mix makes"
              + " such a file",
          name, SideDocument.FORMAT);
    }
    if (version == null) {
      throw invalid("\"version\" is missing or is not a whole number");
    }
    if (version != SideDocument.VERSION) {
      boolean newer = version > SideDocument.VERSION;
      throw new PircsiException(
          newer ? Reason.FORMAT_TOO_NEW : Reason.FORMAT_TOO_OLD,
          name
              + " has format version "
              + version
              + ", and this pircsi reads "
              + SideDocument.VERSION
              + (newer ? "; upgrade pircsi" : "; no release wrote it"));
    }
  }

  private void readMembers(JsonParser json) throws IOException {
    Set<String> seen = new HashSet<>();
    json.nextToken();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      if (!seen.add(member)) {
        throw invalid("\"" + member + "\" appears twice");
      }
      json.nextToken();
      readMember(member, json);
    }
    if (json.nextToken() != null) {
      throw damaged("something follows its end");
    }
    for (String member : REQUIRED) {
      if (!seen.contains(member)) {
        throw invalid("\"" + member + "\" is missing");
      }
    }
  }

  private void readMember(String member, JsonParser json) throws IOException {
    switch (member) {
      case "format", "version" -> json.skipChildren();
      case "spent" -> {
        require(json.currentToken().isBoolean(), "\"spent\" must be true or false");
        spent = json.getBooleanValue();
      }
      case "database" -> database = hex(member, json);
      case "field" -> {
        require(isInt(json), "\"field\" must be the field's order, such as 256");
        fieldOrder = json.getIntValue();
      }
      case "terms" -> readTerms(json);
      case "value" -> value = base64(json);
      case "checksum" -> checksum = json.hasToken(JsonToken.VALUE_NULL) ? null : hex(member, json);
      default ->
          throw invalid(
              "the member on line "
                  + json.currentTokenLocation().getLineNr()
                  + " is none of "
                  + String.join(", ", REQUIRED)
                  + " and checksum");
    }
  }

  private void readTerms(JsonParser json) throws IOException {
    require(json.isExpectedStartArrayToken(), "\"terms\" must be an array");
    for (long term = 1; json.nextToken() != JsonToken.END_ARRAY; term++) {
      boolean pair =
          json.isExpectedStartArrayToken()
              && takeInt(json, support)
              && takeInt(json, coefficients)
              && json.nextToken() == JsonToken.END_ARRAY;
      if (!pair) {
        throw invalid("term " + term + " is not [index, coefficient], whole numbers below 2^31");
      }
    }
  }

  private static boolean takeInt(JsonParser json, IntStream.Builder into) throws IOException {
    json.nextToken();
    if (!isInt(json)) {
      return false;
    }
    into.add(json.getIntValue());
    return true;
  }

  private static boolean isInt(JsonParser json) throws IOException {
    return json.isExpectedNumberIntToken() && json.getNumberType() == JsonParser.NumberType.INT;
  }

  private String hex(String member, JsonParser json) throws IOException {
    String text = json.getText().toLowerCase(Locale.ROOT);
    require(
        json.hasToken(JsonToken.VALUE_STRING) && SideDocument.HEX.matcher(text).matches(),
        "\"" + member + "\" must be a string of hexadecimal digits");
    return text;
  }

  private byte[] base64(JsonParser json) throws IOException {
    try {
      return json.getBinaryValue(Base64Variants.MIME_NO_LINEFEEDS.withPaddingAllowed());
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw damaged("\"value\" is cut short or is not a base64 string");
    }
  }

  private SideDocument document() {
    Combination combination;
    try {
      combination =
          Combination.of(
              Field.of(fieldOrder), support.build().toArray(), coefficients.build().toArray());
    } catch (PircsiException e) {
      throw new PircsiException(e.reason(), name + ": " + e.getMessage(), e);
    }
    SideDocument document = new SideDocument(database, combination, value, spent);
    if (checksum != null && !checksum.equals(document.checksum())) {
      throw damaged("its checksum does not match");
    }
    return document;
  }

  private void require(boolean holds, String rule) {
    if (!holds) {
      throw invalid(rule);
    }
  }

  private PircsiException invalid(String problem) {
    return PircsiException.invalid("%s: %s; mend it, or mix fresh side information", name, problem);
  }

  private PircsiException damaged(String how) {
    return new PircsiException(
        Reason.DAMAGED, name + " is damaged: " + how + "; mix fresh side information");
  }
}
