package org.pircsi.cli.wallet;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.OutputFile;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "get",
    description = {
      "Look up keys or indices privately, at a server or with a wallet.",
      "With neither, a hidden prompt asks for a key. Exits with 1 if a key is absent."
    })
public final class GetCommand extends Subcommand {
  @Parameters(paramLabel = "KEY", description = "Keys. Put -- before any that start with '-'.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The server, or a database file. With --wallet, use it this once.")
  private @Nullable String server;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "How to look up with no wallet (default: auto, the cheapest on offer).")
  private String scheme = Pircsi.AUTO;

  @Option(names = "--wallet", paramLabel = "FILE", description = "Spend the hints of this wallet.")
  private @Nullable Path wallet;

  @Option(
      names = "--keys-from",
      paramLabel = "FILE",
      description = "Read keys, one a line. - is standard input.")
  private @Nullable Path keysFrom;

  @Option(names = "--hashed", description = "The keys are hashes of passwords, in hexadecimal.")
  private boolean hashed;

  @Option(names = "--index", paramLabel = "I", description = "A record's number. May be repeated.")
  private int[] indices = {};

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to FILE, not to standard output.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Write a JSON line for each key or index.")
  private boolean json;

  @Option(names = "--stats", description = "Show the method, bytes and time on standard error.")
  private boolean stats;

  @Option(names = "--catch-up", description = "Bring the wallet up to date before looking up.")
  private boolean catchUp;

  @Mixin private final ClientOptions client = new ClientOptions();
  @Mixin private final HelperOptions helper = new HelperOptions();

  @Override
  public boolean takesSecrets() {
    return true;
  }

  @Override
  protected ExitCode run(Console console) {
    checkOptions();
    Endpoint named = server == null ? null : Endpoint.of(server);
    List<byte[]> keys = indices.length == 0 ? keys(console) : List.of();
    try (Traffic traffic = new Traffic(console)) {
      return wallet == null
          ? withScheme(requireNonNull(named), keys, traffic, console)
          : withWallet(wallet, named, keys, traffic, console);
    }
  }

  private void checkOptions() {
    if (wallet == null && server == null) {
      throw PircsiException.invalid("say where to look: give --server URL, or --wallet FILE");
    }
    if (wallet != null && !scheme.equals(Pircsi.AUTO) && !scheme.equals("wallet")) {
      throw PircsiException.invalid("give --scheme or --wallet, not both");
    }
    if (indices.length > 0 && (!prompts() || hashed)) {
      throw PircsiException.invalid("give keys or --index, not both");
    }
  }

  private boolean prompts() {
    return arguments.isEmpty() && keysFrom == null;
  }

  private List<byte[]> keys(Console console) {
    return prompts() ? List.of(Keys.fromPrompt(console)) : Keys.given(arguments, keysFrom, console);
  }

  private ExitCode withScheme(
      Endpoint endpoint, List<byte[]> keys, Traffic traffic, Console console) {
    LookupOptions options = LookupOptions.defaults().withScheme(scheme).withListener(traffic);
    for (Path directory : pluginDirectories()) {
      options = options.withPlugins(directory);
    }
    try (OutputFile out = OutputFile.open(console, output, inputs(endpoint));
        Lookups lookups = Lookups.connect(client.secure(endpoint, console), options)) {
      return lookUp(keys, lookups, traffic, writer(out, console));
    }
  }

  private ExitCode withWallet(
      Path file, @Nullable Endpoint named, List<byte[]> keys, Traffic traffic, Console console) {
    WalletOptions options =
        WalletOptions.defaults()
            .withListener(traffic)
            .withEndpoint(saved -> client.secure(named == null ? saved : named, console));
    try (Wallet open = Wallet.open(file, helper.apply(options, client, console));
        OutputFile out = OutputFile.open(console, output, inputs(open.status().endpoint()))) {
      if (catchUp) {
        open.catchUp();
      }
      ExitCode code = lookUp(keys, open, traffic, writer(out, console));
      TopUpAdvice.give(open.status(), file, console);
      return code;
    } catch (PircsiException e) {
      throw withAdvice(e, file);
    }
  }

  /** Names the command that helps. A plain sync never moves a wallet to another database. */
  private PircsiException withAdvice(PircsiException failure, Path file) {
    String sync = TopUpAdvice.command(file) + (server == null ? "" : " " + Endpoint.of(server));
    String message = failure.getMessage();
    String advised =
        switch (failure.reason()) {
          case WRONG_DATABASE ->
              message.replaceFirst("; .*", "")
                  + "; check the address, or if the database was packed anew, start over with: "
                  + sync
                  + " --replace";
          case SPENT, SYNC_NEEDED -> message + ", with: " + sync;
          default -> message;
        };
    return new PircsiException(failure.reason(), advised, failure);
  }

  private List<Path> inputs(Endpoint endpoint) {
    List<Path> inputs = new ArrayList<>(ClientOptions.files(endpoint));
    if (server != null) {
      inputs.addAll(ClientOptions.files(Endpoint.of(server)));
    }
    if (wallet != null) {
      inputs.add(wallet);
    }
    if (keysFrom != null) {
      inputs.add(keysFrom);
    }
    return inputs;
  }

  private ResultWriter writer(OutputFile out, Console console) {
    boolean hideKey = prompts() && output == null && console.isTerminal(Console.Stream.OUT);
    return new ResultWriter(console, out, json, hideKey);
  }

  private ExitCode lookUp(
      List<byte[]> keys, Lookups lookups, Traffic traffic, ResultWriter writer) {
    ExitCode code;
    traffic.start();
    if (indices.length > 0) {
      List<byte[]> records = lookups.getAll(indices);
      traffic.stop();
      code = writer.writeRecords(indices, records);
    } else {
      List<KeyResult> results =
          hashed ? lookups.findAllHashed(Keys.asHashes(keys)) : lookups.findAll(keys);
      traffic.stop();
      code = writer.writeKeys(results, lookups.description().kind());
    }
    if (stats) {
      traffic.report();
    }
    return code;
  }
}
