package org.pircsi.cli.database;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.trust.SigningKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "keygen",
    description = {
      "Make a publisher's key pair.",
      "Give KEY to 'pack --sign' and 'update --sign', and KEY.pub to 'sync --trust'."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class KeygenCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "KEY",
      description = "Write the private key here, and the public one to KEY.pub.")
  private Path privateFile;

  @Override
  protected ExitCode run(Console console) {
    Path publicFile = Path.of(privateFile + ".pub");
    for (Path file : List.of(privateFile, publicFile)) {
      if (Files.exists(file, NOFOLLOW_LINKS)) {
        throw PircsiException.invalid(
            "%s exists, and a key that wallets have pinned cannot be made again; name a new file",
            file);
      }
    }
    PrivateKey key = SigningKeys.generate();
    Publisher publisher = SigningKeys.publisherOf(key);
    AtomicFile.write(privateFile, Access.OWNER_ONLY, SigningKeys.toPem(key).getBytes(US_ASCII));
    AtomicFile.write(publicFile, Access.SHARED, publisher.toPem().getBytes(US_ASCII));
    console.printf(
        "made the %s: keep %s secret, and publish %s", publisher, privateFile, publicFile);
    return ExitCode.SUCCESS;
  }
}
