package org.pircsi.model2;

import com.google.auto.service.AutoService;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/**
 * The paper's Case 2: ask for Y without the demand's term, and for a dummy of the same size on
 * other indices. The two cover 2(M-1) of the K indices, so the dummy holds the demand with just
 * that probability.
 */
@AutoService(Protocol.class)
public final class Disjoint implements Protocol {
  @Override
  public String name() {
    return "model2-disjoint";
  }

  @Override
  public String appliesWhen() {
    return "W in S, 3 <= M <= (K+1)/2";
  }

  @Override
  public String downloadFormula() {
    return "2";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_INSIDE
        && setting.sideSize() >= 3
        && setting.sideSize() - 1 <= setting.messageCount() - setting.sideSize();
  }

  @Override
  public int download(Setting setting) {
    return 2;
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Field field = task.field();
    Combination side = task.side();
    int[] dummy = drawDummy(task, random);

    // The sets are disjoint, so their least indices put them in an order that tells nothing.
    int leastOfRest = side.index(0) == task.demand() ? side.index(1) : side.index(0);
    boolean restFirst = leastOfRest < dummy[0];
    Query.Builder query = task.newQuery().reserve(2, 2 * dummy.length);
    if (restFirst) {
      addRestOfSide(query, task);
      Dummy.addTo(query, dummy, field, random);
    } else {
      Dummy.addTo(query, dummy, field, random);
      addRestOfSide(query, task);
    }

    // The demand is Y less the rest, over its own coefficient.
    int weight = field.inverse(side.coefficient(side.termOf(task.demand())));
    return Plan.using(query.build(), weight, restFirst ? 0 : 1, field.negate(weight));
  }

  /** M-1 indices from outside the support, or M-2 of them and the demand. */
  private static int[] drawDummy(Task task, Randomness random) {
    int[] support = task.side().support();
    int size = support.length - 1;
    boolean withDemand = random.chance(2 * size, task.messageCount());
    int[] places =
        random.subset(task.messageCount() - support.length, withDemand ? size - 1 : size);
    int[] others = Indices.outside(support, places);
    return withDemand ? Indices.with(others, task.demand()) : others;
  }

  /** Y without the demand's term. */
  private static void addRestOfSide(Query.Builder query, Task task) {
    Combination side = task.side();
    for (int term = 0; term < side.size(); term++) {
      if (side.index(term) != task.demand()) {
        query.add(side.index(term), side.coefficient(term));
      }
    }
    query.endCombination();
  }
}
