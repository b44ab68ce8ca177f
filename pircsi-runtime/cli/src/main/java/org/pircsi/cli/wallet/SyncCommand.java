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
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sync",
    description = {
      "Stream a database once, and keep a wallet of hints.",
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

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  protected ExitCode run(Console console) {
    WalletStatus status;
    try (Progress progress = console.progress()) {
      status = sync(options(progress), console);
    }
    Description database = status.database();
    console.printf(
        "synced %s into a wallet of %s, planned for %s",
        Text.bytes((long) database.recordCount() * database.recordLength()),
        Text.bytes(file.toFile().length()),
        Text.count(status.plannedLookups(), "lookup"));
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

  private WalletOptions options(Progress progress) {
    WalletOptions options =
        WalletOptions.defaults()
            .withListener(
                new WalletListener() {
                  @Override
                  public void syncing(long bytesRead, long totalBytes) {
                    progress.update("syncing", bytesRead, totalBytes);
                  }
                });
    options = lookups == null ? options : options.withLookups(lookups);
    return profile == null ? options : options.withProfile(profile);
  }
}
