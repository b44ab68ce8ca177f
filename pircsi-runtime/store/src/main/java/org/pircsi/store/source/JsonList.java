package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pircsi.store.unpack.Contents;

/** Reads a set from a JSON array of strings or numbers. */
public final class JsonList {
  /** Takes an item's text, which is empty for null, and its line. */
  interface Items {
    void accept(String item, long line) throws IOException;
  }

  private JsonList() {}

  /**
   * Reads a file or pipe once, in bounded memory.
   *
   * @param file the array
   * @param encoding its encoding, unless it has a byte-order mark; null for UTF-8
   * @param normalized whether the database compares keys in a Unicode normal form
   * @param sink takes each key, with an empty value
   * @param listener hears of progress, and of items that were skipped
   * @throws IOException if the sink throws it; faults of the file are PircsiExceptions
   */
  public static void read(
      Path file,
      @Nullable Charset encoding,
      boolean normalized,
      EntrySink sink,
      SourceListener listener)
      throws IOException {
    try (Contents contents = Input.contents(file, listener)) {
      TextFile text =
          TextFile.toPack(Input.reading(Input.label(file), contents::only), encoding, "");
      Tally keys = new Tally();
      Tally empty = new Tally();
      KeyRemarks remarks = new KeyRemarks(normalized);
      forEach(
          new JsonTokens(text),
          (key, line) -> {
            (key.isEmpty() ? empty : keys).add(line);
            if (!key.isEmpty()) {
              remarks.add(key, line);
              sink.accept(key.getBytes(UTF_8), LineSource.NO_VALUE);
            }
          });
      if (keys.count() == 0) {
        listener.note(text.label() + " is empty");
      }
      empty.report(listener, "skipped", "item", "with nothing to use as a key");
      remarks.report(listener);
    }
  }

  static void forEach(JsonTokens json, Items items) throws IOException {
    for (JsonToken top = json.next(); top != null; top = json.next()) {
      if (top != JsonToken.START_ARRAY) {
        throw json.fault(
            json.line(),
            "it is not an array of strings; to read a map as a table, give --key and a name for"
                + " its keys, as in --key id");
      }
      for (JsonToken item = json.inner(); item != JsonToken.END_ARRAY; item = json.inner()) {
        if (item.isStructStart()) {
          throw json.fault(
              json.line(),
              "an item is not a string or number; to read objects as a table, give --key FIELD");
        }
        String text = item == JsonToken.VALUE_NULL ? "" : json.text();
        if (JsonTokens.hasLoneSurrogate(text)) {
          throw json.fault(json.line(), JsonRows.HALF_A_PAIR);
        }
        items.accept(text, json.line());
      }
    }
  }
}
