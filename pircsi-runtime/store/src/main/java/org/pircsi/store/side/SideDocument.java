package org.pircsi.store.side;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;

/** What a side-information file holds. */
public final class SideDocument {
  static final String FORMAT = "pircsi-side-information";
  static final int VERSION = 1;
  static final Pattern HEX = Pattern.compile("[0-9a-f]{1,128}");

  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final String database;
  private final Combination combination;
  private final byte[] value;
  private final boolean spent;

  public SideDocument(String database, Combination combination, byte[] value, boolean spent) {
    if (!HEX.matcher(database).matches()) {
      throw PircsiException.invalid(
          "the database's digest is not lower-case hexadecimal; take it from its description");
    }
    this.database = database;
    this.combination = combination;
    this.value = value;
    this.spent = spent;
  }

  public String database() {
    return database;
  }

  public Combination combination() {
    return combination;
  }

  public byte[] value() {
    return value;
  }

  public boolean spent() {
    return spent;
  }

  /** Covers the meaning and not the text, so it survives reformatting, and spending too. */
  public String checksum() {
    MessageDigest digest = Sha256.create();
    ByteBuffer pair = ByteBuffer.allocate(2 * Integer.BYTES);
    digest.update((database + "\n").getBytes(US_ASCII));
    digest.update(pair.putInt(combination.field().order()).putInt(combination.size()).array());
    for (int term = 0; term < combination.size(); term++) {
      pair.clear().putInt(combination.index(term)).putInt(combination.coefficient(term));
      digest.update(pair.array());
    }
    return HexFormat.of().formatHex(digest.digest(value));
  }

  public void writeTo(OutputStream out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.setPrettyPrinter(oneMemberALine());
      json.writeStartObject();
      json.writeStringField("format", FORMAT);
      json.writeNumberField("version", VERSION);
      json.writeBooleanField("spent", spent);
      json.writeStringField("database", database);
      json.writeNumberField("field", combination.field().order());
      json.writeArrayFieldStart("terms");
      for (int term = 0; term < combination.size(); term++) {
        json.writeArray(new int[] {combination.index(term), combination.coefficient(term)}, 0, 2);
      }
      json.writeEndArray();
      json.writeBinaryField("value", value);
      json.writeStringField("checksum", checksum());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static DefaultPrettyPrinter oneMemberALine() {
    return new DefaultPrettyPrinter(
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator(""))
        .withObjectIndenter(new DefaultIndenter("  ", "\n"))
        .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
  }
}
