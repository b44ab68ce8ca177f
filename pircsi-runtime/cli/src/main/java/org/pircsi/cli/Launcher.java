package org.pircsi.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.cli.frame.ExitCode;

/** The script that runs this JVM as its child, so as to tell a result from a failure of Java. */
final class Launcher implements Runnable {
  /** The script's process, 0 if it need not be watched, or null if there is no script. */
  private static final @Nullable Long PROCESS = Long.getLong("pircsi.launcher");

  /** Added to the two codes that a JVM also gives of its own accord. */
  private static final int RESULT_OFFSET = 100;

  private static final long POLL_MILLIS = 50;

  private final long process;

  private Launcher(long process) {
    this.process = process;
  }

  /** What to exit with, so that the user sees an exit code. */
  static int status(int code) {
    return PROCESS != null && code <= ExitCode.NEGATIVE.number() ? RESULT_OFFSET + code : code;
  }

  /** Ends this JVM when the script is killed, which is the one signal that it cannot pass on. */
  static void watch() {
    if (PROCESS != null && PROCESS != 0) {
      Thread watcher = new Thread(new Launcher(PROCESS), "launcher");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  @Override
  public void run() {
    try {
      // Without /proc, or from another process namespace, the script cannot be seen at all.
      if (!isAncestor()) {
        return;
      }
      while (isAncestor()) {
        Thread.sleep(POLL_MILLIS);
      }
      Runtime.getRuntime().halt(ExitCode.FAILURE.number());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A killed script may linger unreaped, but its children are given another parent at once. */
  private boolean isAncestor() {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != process) {
      ancestor = ancestor.get().parent();
    }
    return ancestor.isPresent();
  }
}
