package org.pircsi.model2;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Randomness;

/** A combination whose answer is not used. Its coefficients are uniform, as a real one's are. */
final class Dummy {
  private Dummy() {}

  static void addTo(Query.Builder query, int[] support, Field field, Randomness random) {
    for (int index : support) {
      query.add(index, random.nonZero(field));
    }
    query.endCombination();
  }
}
