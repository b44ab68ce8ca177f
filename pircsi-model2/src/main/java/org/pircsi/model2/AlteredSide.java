package org.pircsi.model2;

import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Task;

/** The side information's combination, with another non-zero coefficient for the demand. */
final class AlteredSide {
  private AlteredSide() {}

  /** Adds the combination, and returns the weight that turns its answer less Y into the demand. */
  static int addTo(Query.Builder query, Task task, Randomness random) {
    Field field = task.field();
    Combination side = task.side();
    int demandTerm = side.termOf(task.demand());
    int original = side.coefficient(demandTerm);
    int drawn = 1 + random.below(field.order() - 2);
    int altered = drawn < original ? drawn : drawn + 1;
    for (int term = 0; term < side.size(); term++) {
      query.add(side.index(term), term == demandTerm ? altered : side.coefficient(term));
    }
    query.endCombination();
    return field.inverse(field.subtract(altered, original));
  }
}
