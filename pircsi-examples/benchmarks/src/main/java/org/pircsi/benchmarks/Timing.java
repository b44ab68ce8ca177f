package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One benchmark, run by JMH in a JVM of its own, a single call to a sample. */
final class Timing {
  private static final String VECTORS = "jdk.incubator.vector";

  private final ChainedOptionsBuilder options;
  private final boolean tiny;
  private int threads = 1;

  Timing(Class<?> benchmark, String method, boolean tiny) {
    this.tiny = tiny;
    options =
        new OptionsBuilder()
            .include(benchmark.getName() + "." + method + "$")
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(tiny ? 0 : 1)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
  }

  Timing with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  Timing threads(int count) {
    threads = count;
    return this;
  }

  /** The milliseconds of each measured call. */
  double[] millis(int warmUps, int samples) throws IOException, RunnerException {
    options
        .warmupIterations(tiny ? 0 : warmUps)
        .measurementIterations(tiny ? 1 : samples)
        .jvmArgs(
            "-Xmx2g",
            "-Dpircsi.threads=" + threads,
            "-D" + Workload.DATA_PROPERTY + "=" + Workload.directory().toAbsolutePath());
    if (ModuleLayer.boot().findModule(VECTORS).isPresent()) {
      options.jvmArgsAppend("--add-modules=" + VECTORS);
    }
    return new Runner(options.build())
        .runSingle().getAggregatedResult().getIterationResults().stream()
            .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
            .toArray();
  }
}
