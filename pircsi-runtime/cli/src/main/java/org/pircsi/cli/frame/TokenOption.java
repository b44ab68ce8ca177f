package org.pircsi.cli.frame;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bearer token. It is never an argument, which other users could read. */
public class TokenOption {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      order = 900,
      description = "Read the bearer token from FILE (default: $PIRCSI_TOKEN).")
  private @Nullable Path file;

  public final Optional<String> token(Console console) {
    Optional<String> token =
        file == null ? console.variable("PIRCSI_TOKEN") : Optional.of(SecretFile.read(file));
    return token.isEmpty() ? token : Optional.of(token.get().strip());
  }
}
