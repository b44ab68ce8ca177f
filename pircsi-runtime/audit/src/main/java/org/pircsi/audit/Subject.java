package org.pircsi.audit;

import java.util.Arrays;
import java.util.function.Supplier;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** A protocol in one setting. Every call of {@code plan} goes through here and is checked. */
final class Subject {
  private static final int MOST_INDICES_SHOWN = 20;

  private final Protocol protocol;
  private final Setting setting;
  private final Watch watch;
  private final String name;
  private final int download;

  Subject(Protocol protocol, Setting setting, Watch watch) {
    this.protocol = protocol;
    this.setting = setting;
    this.watch = watch;
    this.name = ask(protocol, "name()", protocol::name);
    this.download = ask(protocol, "download()", () -> protocol.download(setting));
  }

  static boolean supports(Protocol protocol, Setting setting) {
    return ask(protocol, "supports()", () -> protocol.supports(setting));
  }

  /** Calls one of a protocol's descriptive methods, and names it if it throws. */
  static <T> T ask(Protocol protocol, String method, Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PircsiException(
          Reason.PLUGIN, method + " of " + protocol.getClass().getName() + " threw " + e, e);
    }
  }

  Protocol protocol() {
    return protocol;
  }

  Setting setting() {
    return setting;
  }

  Watch watch() {
    return watch;
  }

  String name() {
    return name;
  }

  int download() {
    return download;
  }

  /** Returns a plan that has the declared download and recovers the demand. */
  Plan plan(Task task, Randomness random) {
    Plan plan = call(task, random);
    Query query = plan.query();
    if (query.messageCount() != task.messageCount()
        || query.field().order() != task.field().order()) {
      throw new Finding(
          Verdict.BROKEN, "the query has another field or K than its task; use task.newQuery()");
    }
    if (query.size() != download) {
      throw new Finding(
          Verdict.WRONG_DOWNLOAD,
          "download() says %s, but the query for %s has %s combinations"
              .formatted(download, describe(task), query.size()));
    }
    checkRecovery(task, plan);
    return plan;
  }

  static boolean same(Plan first, Plan second) {
    if (first.sideWeight() != second.sideWeight() || !first.query().equals(second.query())) {
      return false;
    }
    for (int c = 0; c < first.query().size(); c++) {
      if (first.weight(c) != second.weight(c)) {
        return false;
      }
    }
    return true;
  }

  private Plan call(Task task, Randomness random) {
    Plan plan;
    watch.enter();
    try {
      plan = protocol.plan(task, random);
    } catch (Finding | OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      throw new Finding(Verdict.BROKEN, "plan() threw " + e + place(e) + " for " + describe(task));
    } finally {
      watch.leave();
    }
    if (plan == null) {
      throw new Finding(Verdict.BROKEN, "plan() returned null for " + describe(task));
    }
    return plan;
  }

  /** The innermost frame in the protocol's own package. */
  private String place(Throwable failure) {
    String own = protocol.getClass().getPackageName();
    return Arrays.stream(failure.getStackTrace())
        .filter(frame -> frame.getClassName().replaceFirst("\\.?[^.]*$", "").equals(own))
        .findFirst()
        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }

  /** Adds up each message's coefficient in the decoding, which must leave the demand alone. */
  private static void checkRecovery(Task task, Plan plan) {
    Field field = task.field();
    Combination side = task.side();
    Query query = plan.query();
    int[] sum = new int[task.messageCount()];
    for (int term = 0; term < side.size(); term++) {
      sum[side.index(term)] = field.multiply(plan.sideWeight(), side.coefficient(term));
    }
    for (int c = 0; c < query.size(); c++) {
      int weight = plan.weight(c);
      for (int term = query.start(c); weight != 0 && term < query.end(c); term++) {
        int index = query.index(term);
        sum[index] = field.add(sum[index], field.multiply(weight, query.coefficient(term)));
      }
    }
    for (int index = 0; index < sum.length; index++) {
      int wanted = index == task.demand() ? 1 : 0;
      if (sum[index] != wanted) {
        throw new Finding(
            Verdict.WRONG_RECOVERY,
            "for %s, decoding %s leaves X_%s with the coefficient %s, not %s"
                .formatted(describe(task), ReportText.of(query, true), index, sum[index], wanted));
      }
    }
  }

  /** The auditor made the task up, so nothing in it is secret. */
  private static String describe(Task task) {
    Combination side = task.side();
    if (side.size() > MOST_INDICES_SHOWN) {
      return "W=" + task.demand();
    }
    int[] coefficients = new int[side.size()];
    Arrays.setAll(coefficients, side::coefficient);
    return "W=%s, S=%s with coefficients %s"
        .formatted(task.demand(), Arrays.toString(side.support()), Arrays.toString(coefficients));
  }
}
