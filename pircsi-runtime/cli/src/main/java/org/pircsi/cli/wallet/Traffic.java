package org.pircsi.cli.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.wallet.LookupListener;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Table;

/** Counts what lookups cost, and tells the user what a wallet or a scheme does besides. */
public final class Traffic implements WalletListener, LookupListener, AutoCloseable {
  /** A smaller download ends before a progress bar has been loaded. */
  private static final long WORTH_A_BAR = 1 << 20;

  private static final long WORTH_A_NOTE = 1 << 27;

  private final Console console;
  private final Map<String, Integer> queries = new TreeMap<>();
  private @Nullable Progress progress;
  private String scheme = "";
  private long nanos;
  private long roundTrips;
  private long bytesUp;
  private long bytesDown;

  public Traffic(Console console) {
    this.console = console;
  }

  @Override
  public void caughtUp(long version, long bytes) {
    console.note("caught up with version " + version + " for " + Amounts.bytes(bytes));
  }

  @Override
  public void resending(int count) {
    console.note("finishing an interrupted lookup first");
  }

  @Override
  public void warning(String message) {
    console.warn(message);
  }

  @Override
  public void helped(int hints, long bytes) {
    console.note(
        "the helper added " + Amounts.count(hints, "hint") + " for " + Amounts.bytes(bytes));
  }

  @Override
  public void answered(List<String> protocols, long up, long down) {
    for (String protocol : protocols) {
      queries.put(protocol, queries.getOrDefault(protocol, 0) + 1);
    }
    exchanged(up, down);
  }

  @Override
  public void using(String name) {
    scheme = name;
  }

  @Override
  public void downloading(long bytesRead, long totalBytes) {
    if (totalBytes >= WORTH_A_NOTE && progress == null) {
      console.note(
          "the scheme "
              + scheme
              + " reads the whole database, "
              + Amounts.bytes(totalBytes)
              + "; 'pircsi plan' compares the ways to look up");
    }
    if (totalBytes >= WORTH_A_BAR) {
      progress = progress == null ? console.progress() : progress;
      progress.update("downloading", bytesRead, totalBytes);
    }
  }

  @Override
  public void exchanged(long up, long down) {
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

  void start() {
    nanos = -System.nanoTime();
  }

  void stop() {
    nanos += System.nanoTime();
    close();
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
  }

  void report() {
    List<String> protocols = new ArrayList<>();
    queries.forEach((name, count) -> protocols.add(name + " x " + Amounts.count(count)));
    Table table =
        scheme.isEmpty()
            ? new Table()
                .row("protocol", protocols.isEmpty() ? "none" : String.join(", ", protocols))
            : new Table().row("scheme", scheme);
    table
        .row("round trips", Amounts.count(roundTrips))
        .row("bytes up", Amounts.count(bytesUp))
        .row("bytes down", Amounts.count(bytesDown))
        .row("time", Amounts.count(nanos / 1_000_000) + " ms")
        .print(console::note);
  }
}
