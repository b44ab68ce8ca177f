package org.pircsi.cli.single;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.OutputFile;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import org.pircsi.store.SideInformationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "retrieve",
    description = {
      "Fetch one record privately, spending side information.",
      "The protocol, the bytes each way and the rate go to standard error."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class RetrieveCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "A database file, or a server's URL.")
  private String location;

  @Option(
      names = "--side-info",
      required = true,
      paramLabel = "SIDE",
      description = "Unspent side information, as 'mix' writes it.")
  private Path sideFile;

  @Option(names = "--index", required = true, paramLabel = "W", description = "The record, from 0.")
  private int index;

  @Option(names = "--protocol", paramLabel = "NAME", description = "The protocol (default: auto).")
  private String protocol = Pircsi.AUTO;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to FILE, not to standard output.")
  private @Nullable Path output;

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  public boolean takesSecrets() {
    return true;
  }

  @Override
  protected ExitCode run(Console console) {
    Endpoint endpoint = client.secure(Endpoint.of(location), console);
    SideInformation side = SideInformationFile.read(sideFile);
    List<Path> inputs = new ArrayList<>(ClientOptions.files(endpoint));
    inputs.add(sideFile);
    try (OutputFile out = OutputFile.open(console, output, inputs);
        Database database = loadPircsi().open(endpoint)) {
      Retrieval retrieval = database.retrieve(index, side, protocol);
      out.write(retrieval.content());
      out.commit();
      report(retrieval, console);
    }
    return ExitCode.SUCCESS;
  }

  private static void report(Retrieval retrieval, Console console) {
    new Table()
        .row("protocol", retrieval.protocol() + " (" + retrieval.setting() + ")")
        .row("bytes up", Amounts.count(retrieval.bytesUp()))
        .row("bytes down", Amounts.count(retrieval.bytesDown()))
        .row("rate", rate(retrieval.messagesDownloaded()))
        .row("capacity", rate(retrieval.setting().leastDownload()))
        .print(console::note);
  }

  private static String rate(int download) {
    return download == 0 ? "infinite (no download)" : download == 1 ? "1" : "1/" + download;
  }
}
