package org.pircsi.model1;

import com.google.auto.service.AutoService;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** The baseline: ask for every message, so that the query is the same for everyone. */
@AutoService(Protocol.class)
public final class DownloadAll implements Protocol {
  @Override
  public String name() {
    return "download-all";
  }

  @Override
  public String appliesWhen() {
    return "always";
  }

  @Override
  public String downloadFormula() {
    return "K";
  }

  @Override
  public boolean supports(Setting setting) {
    return true;
  }

  @Override
  public int download(Setting setting) {
    return setting.messageCount();
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    Query.Builder query = task.newQuery().reserve(task.messageCount(), task.messageCount());
    for (int index = 0; index < task.messageCount(); index++) {
      query.add(index, 1).endCombination();
    }
    return Plan.using(query.build(), 0, task.demand(), 1);
  }
}
