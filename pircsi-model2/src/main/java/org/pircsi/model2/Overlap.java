package org.pircsi.model2;

import com.google.auto.service.AutoService;
import java.util.stream.IntStream;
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
    Dummy.addTo(query, drawDummy(task, random), task.field(), random);
    return Plan.using(query.build(), task.field().negate(weight), 0, weight).sorted();
  }

  /** Every index outside the support, and 2M-K from inside it. */
  private static int[] drawDummy(Task task, Randomness random) {
    int[] support = task.side().support();
    int outsideCount = task.messageCount() - support.length;
    int sharedCount = support.length - outsideCount;
    boolean withDemand = random.chance(sharedCount, task.messageCount());
    int[] places = random.subset(support.length - 1, withDemand ? sharedCount - 1 : sharedCount);
    int[] others = Indices.inside(Indices.without(support, task.demand()), places);
    int[] shared = withDemand ? Indices.with(others, task.demand()) : others;
    int[] outside = Indices.outside(support, IntStream.range(0, outsideCount).toArray());
    return IntStream.concat(IntStream.of(outside), IntStream.of(shared)).toArray();
  }
}
