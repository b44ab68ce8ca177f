package org.pircsi.cli.single;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.OutputFile;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import org.pircsi.store.SideInformationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mix",
    description = {
      "Make side information, good for one retrieval.",
      "It is a uniform combination of M records. Give --with or --without."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class MixCommand extends Subcommand {
  @Parameters(paramLabel = "DB", description = "A database file, or a server's URL.")
  private String location;

  @Option(names = "--size", required = true, paramLabel = "M", description = "Records to combine.")
  private int size;

  @Option(names = "--with", paramLabel = "W", description = "Include index W (Model II).")
  private @Nullable Integer with;

  @Option(names = "--without", paramLabel = "W", description = "Leave index W out (Model I).")
  private @Nullable Integer without;

  @Option(names = "--field", paramLabel = "Q", description = "The field's order (default: 256).")
  private int order = 256;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "SIDE",
      description = "The JSON file to write.")
  private Path output;

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  public boolean takesSecrets() {
    return true;
  }

  @Override
  protected ExitCode run(Console console) {
    if ((with == null) == (without == null)) {
      throw PircsiException.invalid("give exactly one of --with W and --without W");
    }
    Endpoint endpoint = client.secure(Endpoint.of(location), console);
    OutputFile.check(output, ClientOptions.files(endpoint));
    Pircsi pircsi = loadPircsi();
    Field field = pircsi.field(order);
    try (Database database = pircsi.open(endpoint)) {
      SideInformationFile.write(
          output,
          with != null
              ? database.mixWith(with, size, field)
              : database.mixWithout(Objects.requireNonNull(without), size, field));
    }
    console.printf(
        "mixed %s over GF(%d) into %s, good for one retrieval",
        Amounts.count(size, "record"), order, Text.escape(output.toString()));
    return ExitCode.SUCCESS;
  }
}
