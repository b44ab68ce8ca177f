package org.pircsi.cli.audit;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Auditor;
import org.pircsi.audit.Mode;
import org.pircsi.audit.Report;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Audits one size in full, or sweeps the small ones. */
@Command(
    name = "audit",
    description = {
      "Check that a protocol's queries hide the demand.",
      "It also checks recovery and download. With no sizes it sweeps the settings up to K=8,"
          + " within a minute. Exits with 1 if the protocol fails or cannot be audited."
    })
public final class AuditCommand extends Subcommand {
  /** Leaves time to start and to stop within a minute. */
  private static final Duration SWEEP_TIME = Duration.ofSeconds(50);

  private static final int PERCENT = 100;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      required = true,
      description = "The protocol to audit.")
  private String name = "";

  @Mixin private SettingOptions sizes = new SettingOptions();

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "exact, structure or statistical. Default: the strongest that the size allows.")
  private @Nullable Mode mode;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The retrievals in a statistical test. Default: 20000; fewer for long queries.")
  private @Nullable Integer samples;

  @Override
  protected ExitCode run(Console console) {
    if (mode != null && !sizes.areGiven()) {
      throw PircsiException.invalid("--mode needs --messages and --side-size");
    }
    Pircsi pircsi = loadPircsi();
    Protocol protocol = pircsi.protocol(name);
    Auditor auditor =
        samples == null ? Auditor.of(protocol) : Auditor.of(protocol).withSamples(samples);
    List<Setting> settings = sizes.select(pircsi, protocol, auditor);
    return sizes.areGiven()
        ? auditEach(console, auditor, settings)
        : sweep(console, auditor, settings);
  }

  private ExitCode auditEach(Console console, Auditor auditor, List<Setting> settings) {
    boolean passed = true;
    for (Setting setting : settings) {
      Report report;
      try (Progress progress = console.progress()) {
        Auditor watched =
            auditor.withProgress(
                done -> progress.update("auditing", (long) (done * PERCENT), PERCENT));
        report = mode == null ? watched.audit(setting) : watched.audit(setting, mode);
      }
      print(console, report);
      passed &= report.passed();
    }
    return passed ? ExitCode.SUCCESS : ExitCode.NEGATIVE;
  }

  private ExitCode sweep(Console console, Auditor auditor, List<Setting> settings) {
    console.note("auditing " + name + " in " + settings.size() + " settings");
    SweepTable table = new SweepTable(console);
    try (Progress progress = console.progress()) {
      Iterator<Report> reports =
          auditor
              .withProgress(done -> progress.update("auditing", table.rows(), settings.size()))
              .sweep(settings, SWEEP_TIME)
              .iterator();
      while (reports.hasNext()) {
        Report report = reports.next();
        table.add(report);
        if (!report.passed()) {
          console.println("");
          print(console, report);
          return ExitCode.NEGATIVE;
        }
      }
    }
    if (table.rows() < settings.size()) {
      console.warn(
          "time ran out at "
              + settings.get(table.rows())
              + "; audit the rest with --messages and --side-size");
    }
    table.summarize(name, settings.size());
    return table.rows() == 0 ? ExitCode.FAILURE : ExitCode.SUCCESS;
  }

  /** A report may quote a plugin's exception. */
  private static void print(Console console, Report report) {
    report.toString().lines().map(Text::escape).forEach(console::println);
    console.flush();
  }
}
