package org.pircsi.format.catalog;

import java.util.List;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** {@code auto}. Its choice depends on the setting alone, so it is as private as its candidates. */
final class Selector implements Protocol {
  private final List<Protocol> candidates;

  /** Of candidates that download the same, the earliest wins. */
  Selector(List<Protocol> candidates) {
    this.candidates = candidates;
  }

  Protocol select(Setting setting) {
    Protocol best = null;
    for (Protocol protocol : candidates) {
      if (protocol.supports(setting)
          && (best == null || protocol.download(setting) < best.download(setting))) {
        best = protocol;
      }
    }
    if (best == null) {
      throw PircsiException.invalid("no installed protocol applies to %s", setting);
    }
    return best;
  }

  @Override
  public String name() {
    return Pircsi.AUTO;
  }

  @Override
  public String appliesWhen() {
    return "always";
  }

  @Override
  public String downloadFormula() {
    return "the least";
  }

  @Override
  public boolean supports(Setting setting) {
    return candidates.stream().anyMatch(protocol -> protocol.supports(setting));
  }

  @Override
  public int download(Setting setting) {
    return select(setting).download(setting);
  }

  @Override
  public Plan plan(Task task, Randomness random) {
    return select(task.setting()).plan(task, random);
  }
}
