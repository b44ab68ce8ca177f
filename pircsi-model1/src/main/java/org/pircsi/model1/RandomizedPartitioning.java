package org.pircsi.model1;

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
 * Randomized partitioning: cover the indices with blocks of M+1, one of which is the support plus
 * the demand, and ask for one combination a block. The real block's answer less Y is a multiple of
 * the demand.
 *
 * <p>The blocks come from {@link Partition}, not from the paper, whose choice of repeated indices
 * leaks the demand. See docs/protocols.md.
 */
@AutoService(Protocol.class)
public final class RandomizedPartitioning implements Protocol {
  @Override
  public String name() {
    return "rp";
  }

  @Override
  public String appliesWhen() {
    return "W not in S";
  }

  @Override
  public String downloadFormula() {
    return "ceil(K/(M+1))";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_OUTSIDE;
  }

  @Override
  public int download(Setting setting) {
    return Partition.blockCount(setting.messageCount(), setting.sideSize() + 1);
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Field field = task.field();
    Partition partition = Partition.draw(task, random);
    int demandCoefficient = random.nonZero(field);

    int blockSize = task.side().size() + 1;
    int blocks = download(task.setting());
    Query.Builder query = task.newQuery().reserve(blocks, Math.multiplyExact(blocks, blockSize));
    for (int block = 0; block < blocks; block++) {
      if (block == partition.realBlock()) {
        addRealBlock(query, task, demandCoefficient);
      } else {
        for (int place = 0; place < blockSize; place++) {
          query.add(partition.dummyMember(block, place), random.nonZero(field));
        }
      }
      query.endCombination();
    }
    int weight = field.inverse(demandCoefficient);
    return Plan.using(query.build(), field.negate(weight), partition.realBlock(), weight);
  }

  /** The terms ascend as a dummy block's do, so the demand's place tells nothing. */
  private static void addRealBlock(Query.Builder query, Task task, int demandCoefficient) {
    Combination side = task.side();
    int term = 0;
    for (; term < side.size() && side.index(term) < task.demand(); term++) {
      query.add(side.index(term), side.coefficient(term));
    }
    query.add(task.demand(), demandCoefficient);
    for (; term < side.size(); term++) {
      query.add(side.index(term), side.coefficient(term));
    }
  }
}
