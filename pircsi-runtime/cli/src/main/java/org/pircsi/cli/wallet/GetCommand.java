package org.pircsi.cli.wallet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.OutputFile;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "get",
    description = {
      "Look up keys or indices privately, spending hints.",
      "With neither, a hidden prompt asks for a key. Exits with 1 if a key is absent."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class GetCommand extends Subcommand {
  private static final byte[] LINE_END = {'\n'};

  @Parameters(paramLabel = "KEY", description = "Keys. Put -- before any that start with '-'.")
  private List<String> arguments = new ArrayList<>();

  @Option(names = "--wallet", required = true, paramLabel = "FILE", description = "The wallet.")
  private Path file;

  @Option(
      names = "--keys-from",
      paramLabel = "FILE",
      description = "Read keys, one a line. - is standard input.")
  private @Nullable Path keysFrom;

  @Option(names = "--index", paramLabel = "I", description = "A record's number. May be repeated.")
  private int[] indices = {};

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to FILE, not to standard output.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Write a JSON line for each key or index.")
  private boolean json;

  @Option(names = "--stats", description = "Show protocols, bytes and time on standard error.")
  private boolean stats;

  @Option(names = "--catch-up", description = "Ask the server for updates before looking up.")
  private boolean catchUp;

  @Option(names = "--server", paramLabel = "URL", description = "Use this server, this once.")
  private @Nullable String server;

  @Mixin private final ClientOptions client = new ClientOptions();

  private long lookupNanos;

  @Override
  public boolean takesSecrets() {
    return true;
  }

  @Override
  protected ExitCode run(Console console) {
    List<byte[]> keys = indices.length == 0 ? keys(console) : List.of();
    if (indices.length > 0 && !prompts()) {
      throw PircsiException.invalid("give keys or --index, not both");
    }
    Traffic traffic = new Traffic(console);
    WalletOptions options =
        WalletOptions.defaults()
            .withListener(traffic)
            .withEndpoint(
                saved -> client.secure(server == null ? saved : Endpoint.of(server), console));
    try (Wallet wallet = Wallet.open(file, options);
        OutputFile out = OutputFile.open(console, output, inputs(wallet))) {
      if (catchUp) {
        wallet.catchUp();
      }
      ExitCode code =
          indices.length > 0 ? getRecords(wallet, out, console) : find(keys, wallet, out, console);
      if (stats) {
        traffic.report(lookupNanos);
      }
      TopUpAdvice.give(wallet.status(), file, console);
      return code;
    }
  }

  private boolean prompts() {
    return arguments.isEmpty() && keysFrom == null;
  }

  private List<byte[]> keys(Console console) {
    if (prompts()) {
      if (!console.isTerminal(Console.Stream.IN)) {
        throw PircsiException.invalid(
            "there is nothing to look up; give keys, --index, or --keys-from - to read a pipe");
      }
      return List.of(Keys.fromPrompt(console));
    }
    List<byte[]> keys = Keys.fromArguments(arguments);
    if (keysFrom != null) {
      keys.addAll(Keys.fromFile(keysFrom, console));
    }
    return keys;
  }

  private List<Path> inputs(Wallet wallet) {
    List<Path> inputs = new ArrayList<>(ClientOptions.files(wallet.status().endpoint()));
    inputs.add(file);
    if (server != null) {
      inputs.addAll(ClientOptions.files(Endpoint.of(server)));
    }
    if (keysFrom != null) {
      inputs.add(keysFrom);
    }
    return inputs;
  }

  private ExitCode getRecords(Wallet wallet, OutputFile out, Console console) {
    long start = System.nanoTime();
    List<byte[]> records = wallet.getAll(indices);
    lookupNanos = System.nanoTime() - start;
    JsonLines lines = json ? jsonLines(console) : null;
    for (int i = 0; i < indices.length; i++) {
      out.write(lines == null ? records.get(i) : lines.of(indices[i], records.get(i)));
    }
    out.commit();
    return ExitCode.SUCCESS;
  }

  private ExitCode find(List<byte[]> keys, Wallet wallet, OutputFile out, Console console) {
    long start = System.nanoTime();
    List<KeyResult> results = wallet.findAll(keys);
    lookupNanos = System.nanoTime() - start;
    int absent = 0;
    for (KeyResult result : results) {
      absent += result.found() ? 0 : 1;
    }
    Kind kind = wallet.status().database().kind();
    if (json) {
      JsonLines lines = jsonLines(console);
      results.forEach(result -> out.write(lines.of(result)));
      out.commit();
    } else if (absent == 0 && wouldShowHiddenKey(kind, console)) {
      console.note("found");
    } else {
      writeValues(results, kind, out);
      // Finding nothing must not wipe the file that -o names.
      if (absent < results.size()) {
        out.commit();
      }
      noteAbsent(absent, results.size(), console);
    }
    return absent == 0 ? ExitCode.SUCCESS : ExitCode.NEGATIVE;
  }

  /** The value in a set is the key itself. */
  private boolean wouldShowHiddenKey(Kind kind, Console console) {
    return prompts()
        && kind == Kind.SET
        && output == null
        && console.isTerminal(Console.Stream.OUT);
  }

  private static void writeValues(List<KeyResult> results, Kind kind, OutputFile out) {
    for (KeyResult result : results) {
      for (byte[] value : result.values()) {
        out.write(value);
        if (kind != Kind.FILES) {
          out.write(LINE_END);
        }
      }
    }
  }

  private static void noteAbsent(int absent, int asked, Console console) {
    if (asked == 0) {
      console.note("no keys were given, so nothing was looked up");
    } else if (absent > 0) {
      console.note(
          asked == 1
              ? "not found"
              : "not found: " + Text.count(absent) + " of " + Text.count(asked, "key"));
    }
  }

  private static JsonLines jsonLines(Console console) {
    return new JsonLines(console.isTerminal(Console.Stream.OUT));
  }
}
