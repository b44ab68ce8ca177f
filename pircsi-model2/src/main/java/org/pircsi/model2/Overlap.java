package org.pircsi.model2;

import com.google.auto.service.AutoService;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/**
 * The paper's Case 3: ask for Y with the demand's coefficient changed, and for a dummy of M terms
 * that covers every other index. The two share 2M-K of the K indices, so the demand is among the
 * shared ones with just that probability.
 */
@AutoService(Protocol.class)
public final class Overlap implements Protocol {
  @Override
  public String name() {
    return "model2-overlap";
  }

  @Override
  public String appliesWhen() {
    return "W in S, (K+1)/2 < M < K, q >= 3";
  }

  @Override
  public String downloadFormula() {
    return "2";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_INSIDE
        && setting.sideSize() - 1 > setting.messageCount() - setting.sideSize()
        && setting.sideSize() < setting.messageCount()
        && setting.field().order() >= 3;
  }

  @Override
  public int download(Setting setting) {
    return 2;
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Query.Builder query = task.newQuery().reserve(2, 2 * task.side().size());
    int weight = AlteredSide.addTo(query, task, random);
    addDummy(query, task, random);
    return Plan.using(query.build(), task.field().negate(weight), 0, weight).sorted();
  }

  private static void addDummy(Query.Builder query, Task task, Randomness random) {
    Combination side = task.side();
    int shared = side.size() - (task.messageCount() - side.size());
    boolean withDemand = random.chance(shared, task.messageCount());
    // Ranks among the support's indices other than the demand.
    int[] ranks = random.subset(side.size() - 1, withDemand ? shared - 1 : shared);
    for (int index = 0, rank = 0, taken = 0, term = 0; index < task.messageCount(); index++) {
      boolean included = true;
      if (term < side.size() && side.index(term) == index) {
        term++;
        if (index == task.demand()) {
          included = withDemand;
        } else {
          included = taken < ranks.length && ranks[taken] == rank;
          taken += included ? 1 : 0;
          rank++;
        }
      }
      if (included) {
        query.add(index, random.nonZero(task.field()));
      }
    }
    query.endCombination();
  }
}
