package org.pircsi.audit;

import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** Small protocols to audit, sound and otherwise. */
final class Specimens {
  /** One slip each in an otherwise private partition into blocks. */
  enum Slip {
    NONE,
    REAL_BLOCK_FIRST,
    DEMAND_FIRST_IN_BLOCK,
    DUMMY_COEFFICIENTS_ONE,
    WEIGHT_NOT_INVERTED,
    WEIGHT_NOT_NEGATED
  }

  record Specimen(
      Predicate<Setting> applies,
      ToIntFunction<Setting> downloads,
      BiFunction<Task, Randomness, Plan> planner)
      implements Protocol {
    @Override
    public String name() {
      return "specimen";
    }

    @Override
    public String appliesWhen() {
      return "sometimes";
    }

    @Override
    public String downloadFormula() {
      return "some";
    }

    @Override
    public boolean supports(Setting setting) {
      return applies.test(setting);
    }

    @Override
    public int download(Setting setting) {
      return downloads.applyAsInt(setting);
    }

    @Override
    public Plan plan(Task task, Randomness random) {
      return planner.apply(task, random);
    }
  }

  private Specimens() {}

  static Setting outside(int messageCount, int sideSize, int order) {
    return new Setting(messageCount, sideSize, Model.DEMAND_OUTSIDE, Field.of(order));
  }

  static Setting inside(int messageCount, int sideSize, int order) {
    return new Setting(messageCount, sideSize, Model.DEMAND_INSIDE, Field.of(order));
  }

  /** Partitioning where M+1 divides K, with the query in shuffled order. */
  static Protocol partition(Slip slip) {
    return new Specimen(
        s -> s.model() == Model.DEMAND_OUTSIDE && s.messageCount() % (s.sideSize() + 1) == 0,
        Setting::leastDownload,
        (task, random) -> partition(task, random, slip));
  }

  /** The paper's Case 1, asking for the demand itself one time in so many. */
  static Protocol pair(ToIntFunction<Task> oneIn) {
    return new Specimen(
        s -> s.model() == Model.DEMAND_INSIDE && s.sideSize() == 2,
        s -> 1,
        (task, random) -> {
          if (random.chance(1, oneIn.applyAsInt(task))) {
            return Plan.of(askFor(task, task.demand()), 0, 1);
          }
          Field field = task.field();
          int own = task.side().termOf(task.demand());
          int scale = field.inverse(task.side().coefficient(own));
          int weight = field.negate(field.multiply(scale, task.side().coefficient(1 - own)));
          return Plan.of(askFor(task, task.side().index(1 - own)), scale, weight);
        });
  }

  /** Asks for every message, starting at an index that the argument picks. */
  static Protocol everythingFrom(BiFunction<Task, Randomness, Integer> first) {
    return new Specimen(
        s -> true,
        Setting::messageCount,
        (task, random) -> {
          int count = task.messageCount();
          int start = first.apply(task, random);
          Query.Builder query = task.newQuery();
          for (int i = 0; i < count; i++) {
            query.add((start + i) % count, 1).endCombination();
          }
          return Plan.using(query.build(), 0, Math.floorMod(task.demand() - start, count), 1);
        });
  }

  static Query askFor(Task task, int index) {
    return task.newQuery().add(index, 1).endCombination().build();
  }

  private static Plan partition(Task task, Randomness random, Slip slip) {
    Field field = task.field();
    int size = task.side().size() + 1;
    int blocks = task.messageCount() / size;
    int real = slip == Slip.REAL_BLOCK_FIRST ? 0 : random.below(blocks);
    int place = slip == Slip.DEMAND_FIRST_IN_BLOCK ? 0 : random.below(size);
    int[] support = task.side().support();
    int[] others =
        IntStream.range(0, task.messageCount())
            .filter(index -> index != task.demand() && !task.side().contains(index))
            .toArray();
    random.shuffle(support);
    random.shuffle(others);
    int coefficient = random.nonZero(field);
    Query.Builder query = task.newQuery();
    for (int block = 0, other = 0, member = 0; block < blocks; block++) {
      for (int at = 0; at < size; at++) {
        if (block != real) {
          int dummy = slip == Slip.DUMMY_COEFFICIENTS_ONE ? 1 : random.nonZero(field);
          query.add(others[other++], dummy);
        } else if (at == place) {
          query.add(task.demand(), coefficient);
        } else {
          int index = support[member++];
          query.add(index, task.side().coefficient(task.side().termOf(index)));
        }
      }
      query.endCombination();
    }
    int weight = slip == Slip.WEIGHT_NOT_INVERTED ? coefficient : field.inverse(coefficient);
    int sideWeight = slip == Slip.WEIGHT_NOT_NEGATED ? weight : field.negate(weight);
    return Plan.using(query.build(), sideWeight, real, weight);
  }
}
