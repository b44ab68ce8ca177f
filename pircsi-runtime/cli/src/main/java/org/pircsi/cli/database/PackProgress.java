package org.pircsi.cli.database;

import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Progress;
import org.pircsi.store.PackListener;

/** Shows what the packer reports. */
public final class PackProgress implements PackListener, AutoCloseable {
  private final Console console;
  private final Progress progress;

  public PackProgress(Console console) {
    this.console = console;
    this.progress = console.progress();
  }

  @Override
  public void progress(String phase, long done, long total) {
    progress.update(phase, done, total);
  }

  @Override
  public void note(String text) {
    console.note("note: " + text);
  }

  @Override
  public void close() {
    progress.close();
  }
}
