package org.pircsi.example.grs;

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

/** Asks for the rows of a generalized Reed-Solomon code. Index j stands for the element j. */
@AutoService(Protocol.class)
public final class Grs implements Protocol {
  @Override
  public String name() {
    return "grs";
  }

  @Override
  public String appliesWhen() {
    return "W not in S, q >= K";
  }

  @Override
  public String downloadFormula() {
    return "K-M";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_OUTSIDE
        && setting.field().order() >= setting.messageCount();
  }

  @Override
  public int download(Setting setting) {
    return setting.messageCount() - setting.sideSize();
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Field field = task.field();
    Combination side = task.side();
    int[] p = vanishingOnOthers(task);

    // On the support, v_j p(j) must be c_j. As c_j is uniform, so is v_j, like all the others.
    int[] row = new int[task.messageCount()];
    for (int j = 0; j < row.length; j++) {
      int term = side.termOf(j);
      row[j] =
          term < 0
              ? random.nonZero(field)
              : field.divide(side.coefficient(term), evaluate(field, p, j));
    }
    int demand = task.demand();
    int scale = field.inverse(field.multiply(row[demand], evaluate(field, p, demand)));

    // Row i has v_j j^i at j, so weighting the rows by p gives Y + v_W p(W) X_W.
    Query.Builder query = task.newQuery();
    int[] weights = new int[p.length];
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < row.length; j++) {
        query.add(j, row[j]);
        row[j] = field.multiply(row[j], j);
      }
      query.endCombination();
      weights[i] = field.multiply(scale, p[i]);
    }
    return Plan.of(query.build(), field.negate(scale), weights);
  }

  /** The product of (x - j) over all j outside the support and the demand, lowest power first. */
  private static int[] vanishingOnOthers(Task task) {
    Field field = task.field();
    int[] p = new int[task.messageCount() - task.side().size()];
    p[0] = 1;
    for (int j = 0; j < task.messageCount(); j++) {
      if (j != task.demand() && !task.side().contains(j)) {
        for (int i = p.length - 1; i >= 0; i--) {
          p[i] = field.subtract(i == 0 ? 0 : p[i - 1], field.multiply(j, p[i]));
        }
      }
    }
    return p;
  }

  private static int evaluate(Field field, int[] polynomial, int x) {
    int value = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = field.add(field.multiply(value, x), polynomial[i]);
    }
    return value;
  }
}
