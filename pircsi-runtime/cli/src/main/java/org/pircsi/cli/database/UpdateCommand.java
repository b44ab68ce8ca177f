package org.pircsi.cli.database;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.format.trust.SigningKeys;
import org.pircsi.store.ChangeList;
import org.pircsi.store.Packer;
import org.pircsi.store.UpdateOptions;
import org.pircsi.store.UpdateReport;
import org.pircsi.store.source.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    description = {
      "Publish a new version of a database, from its whole input or from changes.",
      "Input is read with the options that it was packed with. Servers and wallets follow."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required parameters.
public final class UpdateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "DB", description = "The database.")
  private Path database;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "INPUT",
      description = "The whole new input; - for standard input.")
  private @Nullable Path input;

  @Option(
      names = "--add",
      paramLabel = "FILE",
      description = "In place of INPUT: add these keys, or replace their rows or counts.")
  private @Nullable Path additions;

  @Option(
      names = "--remove",
      paramLabel = "FILE",
      description = "In place of INPUT: remove these keys.")
  private @Nullable Path removals;

  @Option(
      names = "--max-loss",
      paramLabel = "PERCENT",
      description = "Refuse to remove more than this share of the keys.")
  private @Nullable String maxLoss;

  @Option(names = "--allow-empty", description = "Publish even an input with no keys.")
  private boolean allowEmpty;

  @Option(names = "--dry-run", description = "Report what would change, and publish nothing.")
  private boolean dryRun;

  @Option(
      names = "--sign",
      paramLabel = "KEY",
      description = "Sign the new version with a key from keygen. Alone, sign what is there.")
  private @Nullable Path signingKey;

  @Override
  protected ExitCode run(Console console) {
    boolean listed = additions != null || removals != null;
    if (input != null && listed) {
      throw PircsiException.invalid("give either the whole INPUT or --add and --remove, not both");
    }
    if (input == null && !listed && signingKey == null) {
      throw PircsiException.invalid("give the whole new INPUT, or changes with --add or --remove");
    }
    UpdateOptions options = options();
    UpdateReport report;
    try (PackProgress progress = new PackProgress(console)) {
      report =
          input == null
              ? Packer.update(database, changes(), options, progress)
              : Packer.update(database, Input.named(input), options, progress);
    }
    print(report, console);
    return ExitCode.SUCCESS;
  }

  private UpdateOptions options() {
    UpdateOptions options = UpdateOptions.defaults();
    options = allowEmpty ? options.withAllowEmpty() : options;
    options = dryRun ? options.withDryRun() : options;
    options = maxLoss == null ? options : options.withMaxLoss(percent(maxLoss));
    return signingKey == null ? options : options.withSigningKey(SigningKeys.read(signingKey));
  }

  private static double percent(String text) {
    if (!text.matches("[0-9]*\\.?[0-9]+%?")) {
      throw PircsiException.invalid(
          "--max-loss takes a percentage, such as 5 or 0.5, not '%s'", text);
    }
    return Double.parseDouble(text.replace("%", ""));
  }

  private ChangeList changes() {
    ChangeList changes = ChangeList.empty();
    changes = additions == null ? changes : changes.withAdditions(Input.named(additions));
    return removals == null ? changes : changes.withRemovals(Input.named(removals));
  }

  private void print(UpdateReport report, Console console) {
    Description next = report.newVersion().orElse(null);
    if (next == null) {
      console.printf("nothing changed; version %d stays", report.description().version());
    } else {
      String verb = dryRun ? "would publish" : "published";
      console.printf("%s version %d: %s", verb, next.version(), Contents.of(next));
    }
    if (report.description().kind() != Description.Kind.RECORDS) {
      console.printf(
          "%s added, %s changed, %s removed",
          Amounts.count(report.keysAdded(), "key"),
          Amounts.count(report.keysChanged()),
          Amounts.count(report.keysRemoved()));
    }
    if (report.newSyncCause().isPresent()) {
      console.warn("every wallet must sync again: " + report.newSyncCause().get());
    } else if (next != null) {
      console.printf(
          "%s changed; the difference is %s; wallets from version %d on can catch up",
          Amounts.count(report.changedRecords(), "record"),
          Amounts.bytes(report.differenceBytes()),
          report.oldestVersion());
    }
    report.warnings().forEach(console::warn);
  }
}
