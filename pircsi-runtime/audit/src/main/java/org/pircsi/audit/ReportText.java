package org.pircsi.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.pircsi.api.algebra.Query;

/** Puts reports and queries into words. */
final class ReportText {
  private static final int MOST_TERMS_SHOWN = 200;

  private ReportText() {}

  static String of(Report report) {
    List<String> lines = new ArrayList<>();
    lines.add(report.protocol() + " at " + report.setting() + ": " + report.verdict().describe());
    if (!report.reason().isEmpty()) {
      lines.add(row("reason", report.reason()));
    }
    if (report.paths() > 0) {
      String what =
          report.mode() == Mode.EXACT
              ? "exact, coefficients included"
              : "exact on index structure alone, with coefficients sampled";
      lines.add(row("walked", String.format(Locale.ROOT, "%,d paths, %s", report.paths(), what)));
    }
    if (report.samples() > 0) {
      lines.add(
          row(
              "sampled",
              String.format(
                  Locale.ROOT,
                  "%,d retrievals, a statistical test with a false-alarm rate of at most %.0e",
                  report.samples(),
                  report.falseAlarmRate())));
    }
    if (report.paths() > 0 || report.samples() > 0) {
      lines.add(row("recovery", "right in every plan that was run"));
      lines.add(row("download", download(report)));
      lines.add(row("support", support(report.support())));
    }
    report.leak().ifPresent(leak -> addLeak(lines, leak, report.mode() == Mode.EXACT));
    report.bias().ifPresent(bias -> addBias(lines, bias));
    return String.join("\n", lines);
  }

  /** Writes a query as the command "sample" does, or as its indices alone. */
  static String of(Query query, boolean withCoefficients) {
    if (query.termCount() > MOST_TERMS_SHOWN) {
      return query.toString();
    }
    StringJoiner all = new StringJoiner(", ", "[", "]");
    for (int c = 0; c < query.size(); c++) {
      StringJoiner terms = new StringJoiner(",", "[", "]");
      for (int term = query.start(c); term < query.end(c); term++) {
        int index = query.index(term);
        terms.add(
            withCoefficients ? "[" + index + "," + query.coefficient(term) + "]" : "" + index);
      }
      all.add(terms.toString());
    }
    return all.toString();
  }

  private static String download(Report report) {
    int least = report.setting().leastDownload();
    String count = report.download() + (report.download() == 1 ? " message" : " messages");
    return count
        + (report.download() == least ? ", at capacity" : ", where capacity allows " + least);
  }

  private static String support(SupportPrivacy support) {
    return switch (support) {
      case HIDDEN -> "hidden";
      case REVEALED -> "not hidden";
      case UNKNOWN -> "not settled in this mode";
    };
  }

  private static void addLeak(List<String> lines, Leak leak, boolean withCoefficients) {
    int count = leak.posteriors().size();
    lines.add(
        row(
            "posteriors",
            String.format(
                Locale.ROOT,
                "from %s to %s over all queries; privacy requires 1/%d",
                leak.leastPosterior(),
                leak.greatestPosterior(),
                count)));
    String form = withCoefficients ? " (index, coefficient)" : " (indices)";
    lines.add(row("query", of(leak.query(), withCoefficients) + form));
    for (int demand = 0; demand < count; demand++) {
      lines.add(row("", "P(W=" + demand + " | query) = " + leak.posteriors().get(demand)));
    }
  }

  private static void addBias(List<String> lines, Bias bias) {
    lines.add(row("bias", "the demand is among the indices " + bias.indices()));
    lines.add(
        row(
            "",
            String.format(
                Locale.ROOT,
                "in %.4f of the samples; privacy requires %.4f",
                bias.observed(),
                bias.expected())));
    lines.add(
        row(
            "posterior",
            String.format(
                Locale.ROOT,
                "about %.2f/K for each such index; privacy requires 1/K",
                bias.observed() / bias.expected())));
  }

  private static String row(String label, String text) {
    return String.format(Locale.ROOT, "  %-10s  %s", label, text);
  }
}
