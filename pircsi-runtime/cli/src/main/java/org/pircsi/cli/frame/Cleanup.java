package org.pircsi.cli.frame;

/** Runs an action once: when it is closed, or when a signal ends the process first. */
public final class Cleanup implements AutoCloseable {
  private final Runnable action;
  private final Thread hook = new Thread(this::runOnce);
  private boolean done;

  public Cleanup(Runnable action) {
    this.action = action;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private synchronized void runOnce() {
    if (!done) {
      done = true;
      action.run();
    }
  }

  @Override
  public void close() {
    runOnce();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook will find nothing left to do.
    }
  }
}
