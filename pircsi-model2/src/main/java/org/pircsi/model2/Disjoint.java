package org.pircsi.model2;

import com.google.auto.service.AutoService;
import java.util.Arrays;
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
    int size = side.size() - 1;
    int demandTerm = side.termOf(task.demand());
    int[] dummy = drawDummy(task, size, random);

    // The sets are disjoint, so their least indices put them in an order that tells nothing.
    int real = side.index(demandTerm == 0 ? 1 : 0) < dummy[0] ? 0 : 1;
    Query.Builder query = task.newQuery().reserve(2, 2 * size);
    for (int combination = 0; combination < 2; combination++) {
      for (int i = 0; i < size; i++) {
        if (combination == real) {
          int term = i < demandTerm ? i : i + 1;
          query.add(side.index(term), side.coefficient(term));
        } else {
          query.add(dummy[i], random.nonZero(field));
        }
      }
      query.endCombination();
    }
    int sideWeight = field.inverse(side.coefficient(demandTerm));
    return Plan.using(query.build(), sideWeight, real, field.negate(sideWeight));
  }

  /** Returns ascending indices from outside the support, and sometimes the demand. */
  private static int[] drawDummy(Task task, int size, Randomness random) {
    boolean withDemand = random.chance(2 * size, task.messageCount());
    Combination side = task.side();
    int[] outside = random.subset(task.messageCount() - side.size(), withDemand ? size - 1 : size);
    // From ranks among the indices outside the support to those indices themselves.
    for (int i = 0, passed = 0; i < outside.length; i++) {
      while (passed < side.size() && side.index(passed) <= outside[i] + passed) {
        passed++;
      }
      outside[i] += passed;
    }
    if (!withDemand) {
      return outside;
    }
    int place = -1 - Arrays.binarySearch(outside, task.demand());
    int[] dummy = Arrays.copyOf(outside, size);
    System.arraycopy(outside, place, dummy, place + 1, outside.length - place);
    dummy[place] = task.demand();
    return dummy;
  }
}
