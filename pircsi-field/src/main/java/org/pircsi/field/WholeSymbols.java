package org.pircsi.field;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;

/** The plain evaluation over fields that give each symbol one byte, or two with the high first. */
final class WholeSymbols {
  private WholeSymbols() {}

  static void evaluate(Field field, Query query, Messages messages, byte[] rows) {
    int length = messages.length();
    int width = field.order() <= 256 ? 1 : 2;
    if (length % width != 0) {
      throw PircsiException.invalid(
          "GF(%d) has two-byte symbols, but a message has %d bytes; use GF(2) or GF(256), which"
              + " take any bytes",
          field.order(), length);
    }
    byte[] message = new byte[length];
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term < query.end(row); term++) {
        messages.copy(query.index(term), message, 0);
        for (int i = 0; i < length; i += width) {
          int symbol = read(message, i, width);
          if (symbol >= field.order()) {
            throw PircsiException.invalid(
                "a message has a symbol outside GF(%d); use GF(2) or GF(256), which take any bytes",
                field.order());
          }
          int at = row * length + i;
          int product = field.multiply(query.coefficient(term), symbol);
          write(rows, at, width, field.add(read(rows, at, width), product));
        }
      }
    }
  }

  private static int read(byte[] bytes, int at, int width) {
    int first = bytes[at] & 0xFF;
    return width == 1 ? first : (first << 8) | (bytes[at + 1] & 0xFF);
  }

  private static void write(byte[] bytes, int at, int width, int symbol) {
    bytes[at] = (byte) (symbol >> 8);
    bytes[at + width - 1] = (byte) symbol;
  }
}
