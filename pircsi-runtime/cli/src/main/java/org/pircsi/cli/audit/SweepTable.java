package org.pircsi.cli.audit;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Report;
import org.pircsi.audit.Verdict;
import org.pircsi.cli.frame.Console;

/** A sweep's results, a row at a time as they come. */
final class SweepTable {
  private static final String ROW = "%2s %2s  %-7s  %5s  %8s  %5s  %-10s  %s";

  private final Console console;
  private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
  private int rows;

  SweepTable(Console console) {
    this.console = console;
    console.printf(ROW, "K", "M", "demand", "field", "download", "least", "support", "verdict");
  }

  int rows() {
    return rows;
  }

  void add(Report report) {
    Setting setting = report.setting();
    console.printf(
        ROW,
        setting.messageCount(),
        setting.sideSize(),
        setting.model() == Model.DEMAND_INSIDE ? "inside" : "outside",
        setting.field().order(),
        report.download(),
        setting.leastDownload(),
        switch (report.support()) {
          case HIDDEN -> "hidden";
          case REVEALED -> "not hidden";
          case UNKNOWN -> "-";
        },
        report.verdict().describe());
    console.flush();
    counts.merge(report.verdict(), 1, Integer::sum);
    rows++;
  }

  void summarize(String protocol, int planned) {
    StringJoiner parts = new StringJoiner(", ");
    counts.forEach((verdict, count) -> parts.add(count + " " + verdict.describe()));
    if (rows < planned) {
      parts.add((planned - rows) + " not audited");
    }
    console.println(
        String.format(Locale.ROOT, "\n%s in %d settings: %s", protocol, planned, parts));
  }
}
