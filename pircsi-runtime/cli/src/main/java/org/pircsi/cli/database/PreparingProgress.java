package org.pircsi.cli.database;

import org.jspecify.annotations.Nullable;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Progress;
import org.pircsi.server.PircsiServer;

/** Shows each of a server's preparations as work of its own, which may be days after the last. */
final class PreparingProgress implements PircsiServer.Progress {
  private final Console console;
  private @Nullable Progress shown;

  PreparingProgress(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void update(String task, long done, long total) {
    Progress progress = shown == null ? console.progress() : shown;
    if (done < total) {
      progress.update(task, done, total);
      shown = progress;
    } else {
      progress.close();
      shown = null;
    }
  }
}
