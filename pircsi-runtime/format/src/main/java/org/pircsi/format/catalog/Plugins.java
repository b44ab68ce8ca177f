package org.pircsi.format.catalog;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Calls into code that may be a plugin's. */
public final class Plugins {
  private Plugins() {}

  /**
   * Returns a call's result, or blames its failure on the plugin. Only the failure's type and place
   * are passed on, because a message such as an array index may hold the demand.
   */
  public static <T> T call(String plugin, Supplier<@Nullable T> call) {
    T result;
    try {
      result = call.get();
    } catch (PircsiException named) {
      throw named;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      StackTraceElement[] trace = e.getStackTrace();
      String what = e instanceof LinkageError ? e.toString() : e.getClass().getName();
      throw new PircsiException(
          Reason.PLUGIN,
          plugin
              + " failed with "
              + what
              + (trace.length == 0 ? "" : " at " + trace[0])
              + "; run the test kit on it for details");
    }
    if (result == null) {
      throw new PircsiException(Reason.PLUGIN, plugin + " returned null");
    }
    return result;
  }
}
