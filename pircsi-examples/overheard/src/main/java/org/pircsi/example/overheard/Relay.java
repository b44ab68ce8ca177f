package org.pircsi.example.overheard;

import java.util.Arrays;
import java.util.List;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Randomness;

/**
 * A node that forwards random linear combinations of chunks to its neighbours. It does not talk to
 * the server, which is what makes its packets fit for side information.
 */
final class Relay {
  /** What goes over the air: the coding vector, then the coded bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Packets are never compared.
  record Packet(Combination codingVector, byte[] payload) {}

  private final Field field;
  private final Messages chunks;
  private final Randomness random = Randomness.secure();

  Relay(Field field, List<byte[]> chunks) {
    int length = chunks.get(0).length;
    byte[] joined = new byte[chunks.size() * length];
    for (int index = 0; index < chunks.size(); index++) {
      System.arraycopy(chunks.get(index), 0, joined, index * length, length);
    }
    this.field = field;
    this.chunks = Messages.of(joined, length);
  }

  Packet broadcast(int chunksMixed) {
    int[] support = random.subset(chunks.count(), chunksMixed);
    int[] coefficients = new int[chunksMixed];
    Arrays.setAll(coefficients, term -> random.nonZero(field));
    Query.Builder sum = Query.builder(field, chunks.count());
    for (int term = 0; term < chunksMixed; term++) {
      sum.add(support[term], coefficients[term]);
    }
    byte[] payload = field.evaluate(sum.endCombination().build(), chunks);
    return new Packet(Combination.of(field, support, coefficients), payload);
  }
}
