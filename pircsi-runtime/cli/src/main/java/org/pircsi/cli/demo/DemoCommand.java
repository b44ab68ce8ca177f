package org.pircsi.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.database.PackProgress;
import org.pircsi.cli.frame.Cleanup;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Progress;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Text;
import org.pircsi.format.io.FileErrors;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.Packer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

  @Option(names = "--page", description = "Then keep the server up, with a page to look up from.")
  private boolean page;

  @Override
  protected ExitCode run(Console console) {
    try {
      // Listed first, in case the directory holds the temporary folder.
      DemoData files = directory == null ? null : DemoData.files(directory);
      Path scratch = Files.createTempDirectory("pircsi-demo");
      Cleanup cleanup = new Cleanup(() -> delete(scratch, console));
      try (cleanup) {
        DemoData data = files == null ? DemoData.unicodeTable(scratch) : files;
        try (PircsiServer server = serve(data, scratch.resolve("keys.db"), console)) {
          new LookupTour(console, data, Endpoint.of(server.uri()))
              .run(scratch.resolve("demo.wallet"));
          console.println("");
          console.flush();
          new ProtocolTour(console, scratch, loadPircsi()).run(data.sample());
          if (page) {
            awaitVisit(server, data, console);
          }
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("work in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    return ExitCode.SUCCESS;
  }

  private PircsiServer serve(DemoData data, Path database, Console console) {
    try (PackProgress progress = new PackProgress(console)) {
      Packer.pack(data.input(), database, data.options(), progress);
    }
    PircsiServer.Builder builder = PircsiServer.builder(database).port(0);
    builder.scheme(Schemes.load(List.of()).named(LookupTour.SCHEME));
    if (page) {
      builder.page();
    }
    try (Progress progress = console.progress()) {
      return builder.progress(progress::update).start();
    }
  }

  private static void awaitVisit(PircsiServer server, DemoData data, Console console) {
    String key = data.expected().keySet().iterator().next();
    console.printf(
        "\nOpen %s/ and look up %s. Ctrl-C ends the demo.", server.uri(), Text.escape(key));
    console.flush();
    try {
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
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
