package org.pircsi.cli.frame;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Progress on standard error: on a terminal a bar that is wiped at the end, and in a log a plain
 * line every ten seconds, so that short work leaves no trace. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final long LOG_INTERVAL = Duration.ofSeconds(10).toNanos();
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;
  private static final long MEBI = 1 << 20;

  private final Console console;
  private String phase = "";
  private long lastLogged = System.nanoTime();
  private @Nullable ProgressBar bar;

  Progress(Console console) {
    this.console = console;
  }

  /** Says how far a phase has come. A total of zero or less is unknown. */
  public synchronized void update(String phase, long done, long total) {
    if (!console.isTerminal(Console.Stream.ERR)) {
      log(phase, done, total);
      return;
    }
    if (bar == null || !phase.equals(this.phase)) {
      close();
      this.phase = phase;
      bar = newBar(phase, total);
    }
    bar.maxHint(total > 0 ? total : -1).stepTo(done);
  }

  private void log(String phase, long done, long total) {
    long now = System.nanoTime();
    if (now - lastLogged >= LOG_INTERVAL) {
      lastLogged = now;
      console.note(
          phase + ": " + (total > 0 ? (int) (100.0 * done / total) + "%" : Amounts.count(done)));
    }
  }

  private ProgressBar newBar(String phase, long total) {
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(Text.escape(phase))
            .setInitialMax(total > 0 ? total : -1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(console::status, WIDTH));
    return (total >= 10 * MEBI ? builder.setUnit("M", MEBI) : builder).build();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      console.status("");
    }
  }
}
