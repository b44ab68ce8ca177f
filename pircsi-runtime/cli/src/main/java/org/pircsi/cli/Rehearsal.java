package org.pircsi.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.server.PircsiServer;

/**
 * Runs the short commands on made-up data, so that the launcher can list the classes that they load
 * and archive them. A list from a user's own run could tell what was looked up.
 */
final class Rehearsal {
  private static final int KEYS = 20_000;

  private Rehearsal() {}

  /** Works in the directory given, and exits with 0 if every command did as expected. */
  public static void main(String[] args) throws IOException {
    Path keys = Path.of(args[0], "keys");
    String database = Path.of(args[0], "database").toString();
    String wallet = Path.of(args[0], "wallet").toString();
    Files.write(keys, IntStream.range(0, KEYS).mapToObj(Integer::toString).toList());
    Console.system().flush();
    run("pack", keys.toString(), "--lines", "--ignore-case", "-o", database);
    Scheme lattice = Schemes.load(List.of()).named("lattice");
    try (PircsiServer server =
        PircsiServer.builder(Path.of(database)).port(0).scheme(lattice).start()) {
      run("get", "--server", server.uri().toString(), "1");
      run(
          "get",
          "--server",
          server.uri().toString(),
          "1",
          "absent",
          "--scheme",
          "lattice",
          "--stats");
      run("get", "--server", server.uri().toString(), "1", "--scheme", "download");
      run("sync", server.uri().toString(), "--wallet", wallet);
      run("get", "--wallet", wallet, "1", "absent", "--stats");
      run("get", "--wallet", wallet, "2", "--json", "-o", Path.of(args[0], "found").toString());
      run("get", "--wallet", wallet, "3", "--server", database);
      run("status", "--wallet", wallet);
    }
    System.exit(0);
  }

  private static void run(String... args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console silent =
        new Console(InputStream.nullInputStream(), nowhere, nowhere, Set.of(), Map.of());
    int code = Main.run(silent, args);
    if (code > ExitCode.NEGATIVE.number()) {
      System.exit(code);
    }
  }
}
