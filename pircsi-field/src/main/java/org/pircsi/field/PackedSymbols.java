package org.pircsi.field;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** The plain evaluation over fields that pack a whole number of symbols into a byte. */
final class PackedSymbols {
  private PackedSymbols() {}

  static void evaluate(Field field, Query query, Messages messages, byte[] rows) {
    int length = messages.length();
    byte[][] products = new byte[field.order()][];
    byte[] message = new byte[length];
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term < query.end(row); term++) {
        int coefficient = query.coefficient(term);
        if (products[coefficient] == null) {
          products[coefficient] = productsOfEveryByte(field, coefficient);
        }
        byte[] product = products[coefficient];
        messages.copy(query.index(term), message, 0);
        for (int i = 0; i < length; i++) {
          rows[row * length + i] ^= product[message[i] & 0xFF];
        }
      }
    }
  }

  private static byte[] productsOfEveryByte(Field field, int coefficient) {
    int mask = field.order() - 1;
    byte[] products = new byte[256];
    for (int value = 0; value < products.length; value++) {
      for (int shift = 0; shift < Byte.SIZE; shift += Integer.bitCount(mask)) {
        products[value] |= (byte) (field.multiply(coefficient, (value >> shift) & mask) << shift);
      }
    }
    return products;
  }
}
