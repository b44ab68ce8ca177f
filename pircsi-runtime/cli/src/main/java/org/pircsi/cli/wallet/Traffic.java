package org.pircsi.cli.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Table;
import org.pircsi.cli.frame.Text;

/** Counts what lookups cost, and tells the user what a wallet does besides. */
public final class Traffic implements WalletListener {
  private final Console console;
  private final Map<String, Integer> queries = new TreeMap<>();
  private long roundTrips;
  private long bytesUp;
  private long bytesDown;

  public Traffic(Console console) {
    this.console = console;
  }

  @Override
  public void caughtUp(long version, long bytes) {
    console.note("caught up with version " + version + " for " + Text.bytes(bytes));
  }

  @Override
  public void resending(int count) {
    console.note("finishing an interrupted lookup first");
  }

  @Override
  public void answered(List<String> protocols, long up, long down) {
    for (String protocol : protocols) {
      queries.put(protocol, queries.getOrDefault(protocol, 0) + 1);
    }
    roundTrips++;
    bytesUp += up;
    bytesDown += down;
  }

  public long bytesUp() {
    return bytesUp;
  }

  public long bytesDown() {
    return bytesDown;
  }

  void report(long nanos) {
    List<String> protocols = new ArrayList<>();
    queries.forEach((name, count) -> protocols.add(name + " x " + Text.count(count)));
    new Table()
        .row("protocol", protocols.isEmpty() ? "none" : String.join(", ", protocols))
        .row("round trips", Text.count(roundTrips))
        .row("bytes up", Text.count(bytesUp))
        .row("bytes down", Text.count(bytesDown))
        .row("time", Text.count(nanos / 1_000_000) + " ms")
        .print(console::note);
  }
}
