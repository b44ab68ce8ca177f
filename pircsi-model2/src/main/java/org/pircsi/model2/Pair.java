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
 * The paper's Case 1: ask for one message of the pair in the clear. The other message is uniform
 * over the K-1 that are not the demand, so asking for the demand one time in K makes the index
 * uniform.
 */
@AutoService(Protocol.class)
public final class Pair implements Protocol {
  @Override
  public String name() {
    return "model2-pair";
  }

  @Override
  public String appliesWhen() {
    return "W in S, M = 2";
  }

  @Override
  public String downloadFormula() {
    return "1";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_INSIDE && setting.sideSize() == 2;
  }

  @Override
  public int download(Setting setting) {
    return 1;
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    if (random.chance(1, task.messageCount())) {
      return Plan.of(askFor(task, task.demand()), 0, 1);
    }
    Field field = task.field();
    Combination side = task.side();
    int demandTerm = side.termOf(task.demand());
    int otherTerm = 1 - demandTerm;
    int sideWeight = field.inverse(side.coefficient(demandTerm));
    int weight = field.negate(field.multiply(sideWeight, side.coefficient(otherTerm)));
    return Plan.of(askFor(task, side.index(otherTerm)), sideWeight, weight);
  }

  private static Query askFor(Task task, int index) {
    return task.newQuery().add(index, 1).endCombination().build();
  }
}
