package org.pircsi.example.rpprinted;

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
 * <b>A leaking specimen.</b> Randomized partitioning as arXiv 1806.00661 prints it. Every retrieval
 * succeeds, yet with four or more blocks and a repeated index the query points to the demand. The
 * built-in {@code rp} is the corrected protocol.
 *
 * <p>The paper's Step 2 shuffles the query. This sorts it, which leaves every posterior the same
 * and gives the auditor far fewer branches to walk.
 */
@AutoService(Protocol.class)
public final class PrintedRp implements Protocol {
  @Override
  public String name() {
    return "rp-printed";
  }

  @Override
  public String appliesWhen() {
    return "W not in S; LEAKING SPECIMEN, not private";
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
    return new Sizes(setting.messageCount(), setting.sideSize()).blocks();
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Field field = task.field();
    Combination side = task.side();
    int demandCoefficient = random.nonZero(field);
    Query.Builder query = task.newQuery().add(task.demand(), demandCoefficient);
    for (int term = 0; term < side.size(); term++) {
      query.add(side.index(term), side.coefficient(term));
    }
    query.endCombination();
    for (int[] block : dummyBlocks(task, random)) {
      for (int index : block) {
        query.add(index, random.nonZero(field));
      }
      query.endCombination();
    }
    int weight = field.inverse(demandCoefficient);
    return Plan.using(query.build(), field.negate(weight), 0, weight).sorted();
  }

  /** Step 1: the blocks Q_2 to Q_n. */
  private static int[][] dummyBlocks(Task task, Randomness random) {
    Sizes sizes = new Sizes(task.messageCount(), task.side().size());
    Repeats repeats = RepeatDistribution.of(sizes).draw(random);

    Pool pool = new Pool(task.messageCount() + sizes.repeats());
    for (int index = 0; index < task.messageCount(); index++) {
      if (index != task.demand() && !task.side().contains(index)) {
        pool.add(index);
      }
    }
    // V, the repeats from outside the real block, lies in both Q_2 and Q_3.
    int[] shared = pool.take(repeats.fromRest(), random);
    for (int term : random.subset(sizes.sideSize(), repeats.fromSupport())) {
      pool.add(task.side().index(term));
    }
    if (repeats.withDemand()) {
      pool.add(task.demand());
    }

    int[][] blocks = new int[sizes.blocks() - 1][];
    for (int block = 0; block < blocks.length; block++) {
      // Blocks that hold no part of V are alike, so any index may start the next one.
      int[] start = block < 2 && shared.length > 0 ? shared : new int[] {pool.takeAny()};
      int[] rest = pool.take(sizes.blockSize() - start.length, random);
      blocks[block] = Arrays.copyOf(start, sizes.blockSize());
      System.arraycopy(rest, 0, blocks[block], start.length, rest.length);
    }
    return blocks;
  }
}
