package org.pircsi.model2;

import com.google.auto.service.AutoService;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/**
 * The paper's Case 4: ask for Y with the demand's coefficient changed. Every coefficient that the
 * server sees is uniform, the changed one included.
 */
@AutoService(Protocol.class)
public final class Full implements Protocol {
  @Override
  public String name() {
    return "model2-full";
  }

  @Override
  public String appliesWhen() {
    return "W in S, M = K >= 2, q >= 3";
  }

  @Override
  public String downloadFormula() {
    return "1";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_INSIDE
        && setting.sideSize() == setting.messageCount()
        && setting.sideSize() >= 2
        && setting.field().order() >= 3;
  }

  @Override
  public int download(Setting setting) {
    return 1;
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Query.Builder query = task.newQuery().reserve(1, task.messageCount());
    int weight = AlteredSide.addTo(query, task, random);
    return Plan.of(query.build(), task.field().negate(weight), weight);
  }
}
