package org.pircsi.server.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** A thread for each core, or as many as the system property {@code pircsi.threads} says. */
public final class PartThreads implements AutoCloseable {
  private static final String PROPERTY = "pircsi.threads";

  private final int count;
  private final ExecutorService threads;

  /** The threads bear the name, and start when there is work. */
  public PartThreads(String name) {
    this(name, Integer.MAX_VALUE);
  }

  /** As many threads as are allowed, up to some number. */
  public PartThreads(String name, int most) {
    this.count = Math.min(most, allowed());
    this.threads = Executors.newFixedThreadPool(count, daemons(name));
  }

  /** A plugin may ignore an interrupt, and must not keep the JVM alive by that. */
  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  private static int allowed() {
    String setting = System.getProperty(PROPERTY);
    if (setting == null) {
      return Runtime.getRuntime().availableProcessors();
    }
    if (!setting.matches("0*[1-9][0-9]{0,8}")) {
      throw PircsiException.invalid(
          "the system property %s is '%s'; set it to 1 or more, or leave it out to use all cores",
          PROPERTY, setting);
    }
    return Integer.parseInt(setting);
  }

  public int count() {
    return count;
  }

  /**
   * Runs the tasks and gives their results in order. After a failure no more of them start, and it
   * is thrown once the others have ended.
   */
  public <T> List<T> map(List<? extends Callable<T>> tasks) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Future<T>> futures = new ArrayList<>();
    List<T> results = new ArrayList<>();
    try {
      for (Callable<T> task : tasks) {
        futures.add(threads.submit(() -> unlessFailed(task, failure)));
      }
      for (Future<T> future : futures) {
        try {
          results.add(future.get());
        } catch (ExecutionException e) {
          failure.compareAndSet(null, e.getCause());
        }
      }
    } catch (InterruptedException | RejectedExecutionException | CancellationException e) {
      futures.forEach(future -> future.cancel(true));
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new PircsiException(Reason.UNAVAILABLE, "the server is stopping", e);
    }
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw first instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(first);
    }
    return results;
  }

  private static <T> T unlessFailed(Callable<T> task, AtomicReference<@Nullable Throwable> failure)
      throws Exception {
    if (failure.get() != null) {
      throw new CancellationException();
    }
    try {
      return task.call();
    } catch (Exception | Error e) {
      failure.compareAndSet(null, e);
      throw e;
    }
  }

  @Override
  public void close() {
    for (Runnable unstarted : threads.shutdownNow()) {
      ((Future<?>) unstarted).cancel(false);
    }
  }
}
