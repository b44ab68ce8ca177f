package org.pircsi.benchmarks;

import java.util.Arrays;
import java.util.Locale;

/** One line of the results: the median of some samples, and their spread. */
record Figure(
    String name, String workload, double median, double min, double max, int samples, String unit) {
  static final String HEADER = "figure\tworkload\tmedian\tmin\tmax\tsamples\tunit";

  static Figure of(String name, String workload, String unit, double... samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    return new Figure(name, workload, median, sorted[0], sorted[count - 1], count, unit);
  }

  /** The ratio of the medians, with the widest spread that the samples allow. */
  Figure over(Figure other, String ratioName) {
    return new Figure(
        ratioName,
        workload,
        median / other.median,
        min / other.max,
        max / other.min,
        Math.min(samples, other.samples),
        "times");
  }

  String line() {
    return String.format(
        Locale.ROOT,
        "%s\t%s\t%.3f\t%.3f\t%.3f\t%d\t%s",
        name,
        workload,
        median,
        min,
        max,
        samples,
        unit);
  }
}
