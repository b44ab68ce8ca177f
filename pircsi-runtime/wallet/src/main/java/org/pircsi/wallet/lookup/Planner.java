package org.pircsi.wallet.lookup;

import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Task;
import org.pircsi.format.catalog.ProtocolCatalog;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.support.Supports;

/**
 * The heart of the wallet's privacy. After each lookup the unspent hints are again independent and
 * fresh, whatever the demand was, so every query has the distribution of a first one.
 */
public final class Planner {
  /** The wallet's privacy argument covers no plugin. */
  private static final ProtocolCatalog PROTOCOLS = ProtocolCatalog.builtIn();

  private final Supports supports;
  private final Randomness random;

  public Planner(Supports supports, Randomness random) {
    this.supports = supports;
    this.random = random;
  }

  /** A spend, with its query before encoding. */
  public record Planned(Spend spend, Query query) {}

  /** Plans the lookup of one index. It changes nothing: the caller applies the spend. */
  public Planned plan(int demand, int recordCount, HintPool pool) {
    int holder = supports.firstHolding(demand, pool, pool.firstWithExtra(demand));
    // With no holder, the first hint is side information that lacks the demand: Model I.
    int spent = holder < pool.size() ? holder : 0;
    Hint hint = pool.get(spent);
    Task task = Task.of(recordCount, supports.expand(hint, recordCount), demand);
    Protocol protocol = PROTOCOLS.choose(Pircsi.AUTO, task.setting());
    Plan plan = protocol.plan(task, random);

    // The hints passed on the way are known to lack the demand, and later queries would show it.
    List<Hint> redrawn = new ArrayList<>();
    for (int passed = 0; passed < holder; passed++) {
      if (passed != spent && supports.drawMembership(random)) {
        redrawn.add(pool.get(passed));
      }
    }
    byte[] encoded = QueryCodec.encode(plan.query());
    return new Planned(
        new Spend(demand, hint, redrawn, recordCount, protocol.name(), encoded, Decoding.of(plan)),
        plan.query());
  }
}
