package org.pircsi.cli.wallet;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.format.trust.Publisher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sync",
    description = {
      "Make a wallet of hints, by streaming a database once or through a helper.",
      "Run again, it tops the wallet up. Never copy a wallet or restore it from a backup."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class SyncCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "URL",
      description = "A server, or a database file (default: the wallet's).")
  private @Nullable String location;

  @Option(names = "--wallet", required = true, paramLabel = "FILE", description = "The wallet.")
  private Path file;

  @Option(names = "--lookups", paramLabel = "Q", description = "The lookups to plan for.")
  private @Nullable Integer lookups;

  @Option(
      names = "--profile",
      paramLabel = "sparse|dense",
      description = "The kind of hints (default: sparse). See 'plan'.")
  private @Nullable Profile profile;

  @Option(
      names = "--helper",
      paramLabel = "URL",
      description =
          "Take hints from this second server, now and as they are spent. It must not work with"
              + " the first.")
  private @Nullable String helperLocation;

  @Option(names = "--no-helper", description = "Forget the wallet's helper.")
  private boolean noHelper;

  @Option(
      names = "--verify",
      description =
          "Check every answer (default: with --trust, or if that costs less than the hints).")
  private boolean verify;

  @Option(names = "--no-verify", description = "Keep no tags to check answers by.")
  private boolean noVerify;

  @Option(
      names = "--trust",
      paramLabel = "KEY.pub",
      description = "From now on, take only what this publisher has signed.")
  private @Nullable Path publisher;

  @Option(
      names = "--replace",
      description = "Take an older version, or another database, than the wallet has.")
  private boolean replace;

  @Mixin private final ClientOptions client = new ClientOptions();
  @Mixin private final HelperOptions helper = new HelperOptions();

  @Override
  protected ExitCode run(Console console) {
    if ((verify && noVerify) || (noHelper && helperLocation != null)) {
      throw PircsiException.invalid(
          "give --%1$s or --no-%1$s, not both", verify && noVerify ? "verify" : "helper");
    }
    WalletStatus status;
    Report report;
    try (Progress progress = console.progress()) {
      report = new Report(console, progress);
      status = sync(helper.apply(options().withListener(report), client, console), console);
    }
    Description database = status.database();
    console.printf(
        "synced %s into a wallet of %s, %s%s",
        Amounts.bytes((long) database.recordCount() * database.recordLength()),
        Amounts.bytes(file.toFile().length()),
        status.helper().isPresent()
            ? "for " + Amounts.bytes(report.fromHelper) + " from the helper, which will top it up"
            : "planned for " + Amounts.count(status.plannedLookups(), "lookup"),
        status.publisher().map(key -> "; signed by the key " + key).orElse(""));
    return ExitCode.SUCCESS;
  }

  private WalletStatus sync(WalletOptions options, Console console) {
    if (location != null) {
      Endpoint endpoint = client.secure(Endpoint.of(location), console);
      try (Wallet wallet = Wallet.sync(endpoint, file, options)) {
        return wallet.status();
      }
    }
    if (!Files.exists(file)) {
      throw PircsiException.invalid(
          "there is no wallet %s to top up; name a server or a database to make one", file);
    }
    try (Wallet wallet =
        Wallet.open(file, options.withEndpoint(saved -> client.secure(saved, console)))) {
      wallet.topUp();
      return wallet.status();
    }
  }

  private WalletOptions options() {
    WalletOptions options = WalletOptions.defaults().withReplace(replace);
    options = lookups == null ? options : options.withLookups(lookups);
    options = profile == null ? options : options.withProfile(profile);
    options = helperLocation == null ? options : options.withHelper(Endpoint.of(helperLocation));
    options = noHelper ? options.withoutHelper() : options;
    options = verify || noVerify ? options.withVerification(verify) : options;
    return publisher == null ? options : options.withPublisher(Publisher.read(publisher).toPem());
  }

  private static final class Report implements WalletListener {
    private final Console console;
    private final Progress progress;
    private long fromHelper;

    Report(Console console, Progress progress) {
      this.console = console;
      this.progress = progress;
    }

    @Override
    public void syncing(long bytesRead, long totalBytes) {
      progress.update("syncing", bytesRead, totalBytes);
    }

    @Override
    public void helped(int hints, long bytesDown) {
      fromHelper += bytesDown;
    }

    @Override
    public void warning(String message) {
      console.warn(message);
    }
  }
}
