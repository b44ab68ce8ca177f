package org.pircsi.cli.database;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.SecretFile;
import org.pircsi.cli.frame.TokenOption;
import org.pircsi.server.PircsiServer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of any command that serves HTTP, and the life of its server. */
public final class ServerOptions {
  @Option(names = "--host", paramLabel = "H", description = "The address (default: 127.0.0.1).")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The port (default: 8080). 0 takes a free one.")
  private int port = 8080;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "Serve HTTPS with the key and certificates in this PKCS #12 file.")
  private @Nullable Path keyStore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description = "Read its password from FILE (default: $PIRCSI_TLS_PASSWORD).")
  private @Nullable Path passwordFile;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "Close a silent connection after this long (default: 30).")
  private @Nullable Integer idleSeconds;

  @Option(
      names = "--max-scans",
      paramLabel = "N",
      description = "Large scans under way, past which more get 503 (default: 32).")
  private @Nullable Integer maxScans;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description =
          "Open connections, past which more wait (default: 4096, or what the heap allows).")
  private @Nullable Integer maxConnections;

  @Option(names = "--page", description = "Serve a page for lookups at /, and /pircsi.js.")
  private boolean page;

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      description =
          "Let the pages of ORIGIN, such as https://example.org, look up. May be repeated.")
  private List<String> origins = new ArrayList<>();

  @Mixin private final TokenOption token = new TokenOption();

  /** Starts a server, prints its URL, and waits for the signal that stops it. */
  public static ExitCode serve(PircsiServer.Builder builder, Console console) {
    try (PircsiServer server = builder.start()) {
      Thread onSignal = new Thread(() -> stop(server));
      Runtime.getRuntime().addShutdownHook(onSignal);
      try {
        console.println(server.uri().toString());
        console.flush();
      } catch (RuntimeException unannounced) {
        Runtime.getRuntime().removeShutdownHook(onSignal);
        throw unannounced;
      }
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ExitCode.SUCCESS;
  }

  /** A signal is how a server is meant to end, so service managers should see a success. */
  private static void stop(PircsiServer server) {
    server.close();
    Runtime.getRuntime().halt(ExitCode.SUCCESS.number());
  }

  /** Passes these options on to a builder, and returns it. */
  public PircsiServer.Builder configure(PircsiServer.Builder builder, Console console) {
    builder.host(host).port(port).notices(console::note);
    origins.forEach(builder::allowOrigin);
    if (page) {
      builder.page();
    }
    token.token(console).ifPresent(builder::token);
    Optional.ofNullable(idleSeconds).map(Duration::ofSeconds).ifPresent(builder::idleTimeout);
    Optional.ofNullable(maxScans).ifPresent(builder::maxScans);
    Optional.ofNullable(maxConnections).ifPresent(builder::maxConnections);
    if (keyStore != null) {
      String password =
          passwordFile == null
              ? console.variable("PIRCSI_TLS_PASSWORD").orElse("")
              : SecretFile.read(passwordFile);
      builder.tls(keyStore, password.toCharArray());
    } else if (passwordFile != null) {
      throw PircsiException.invalid("--tls-password-file needs --tls-keystore");
    }
    return builder;
  }
}
