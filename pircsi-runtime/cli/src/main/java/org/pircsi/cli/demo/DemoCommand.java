package org.pircsi.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Pircsi;
import org.pircsi.cli.frame.Cleanup;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.format.io.FileErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = {
      "See private lookups and every protocol run, with no set-up.",
      "It uses a server on loopback and a temporary folder, and leaves nothing behind."
    })
public final class DemoCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Use these files (default: Java's table of Unicode characters).")
  private @Nullable Path directory;

  @Override
  protected ExitCode run(Console console) {
    Pircsi pircsi = loadPircsi();
    try {
      // Listed first, in case the directory holds the temporary folder.
      DemoData files = directory == null ? null : DemoData.files(directory);
      Path scratch = Files.createTempDirectory("pircsi-demo");
      Cleanup cleanup = new Cleanup(() -> delete(scratch, console));
      try (cleanup) {
        DemoData data = files == null ? DemoData.unicodeTable(scratch) : files;
        new WalletTour(console, scratch).run(data);
        console.println("");
        console.flush();
        new ProtocolTour(console, scratch, pircsi).run(data.sample());
      }
    } catch (IOException e) {
      throw FileErrors.cannot("work in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    return ExitCode.SUCCESS;
  }

  private static void delete(Path scratch, Console console) {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      console.warn(FileErrors.cannot("delete", scratch, e).getMessage());
    }
  }
}
