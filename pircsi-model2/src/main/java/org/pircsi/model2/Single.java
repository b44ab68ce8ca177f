package org.pircsi.model2;

import com.google.auto.service.AutoService;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** The side information is a multiple of the demand, so there is nothing to ask. */
@AutoService(Protocol.class)
public final class Single implements Protocol {
  @Override
  public String name() {
    return "model2-single";
  }

  @Override
  public String appliesWhen() {
    return "W in S, M = 1";
  }

  @Override
  public String downloadFormula() {
    return "0";
  }

  @Override
  public boolean supports(Setting setting) {
    return setting.model() == Model.DEMAND_INSIDE && setting.sideSize() == 1;
  }

  @Override
  public int download(Setting setting) {
    return 0;
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    return Plan.of(task.newQuery().build(), task.field().inverse(task.side().coefficient(0)));
  }
}
