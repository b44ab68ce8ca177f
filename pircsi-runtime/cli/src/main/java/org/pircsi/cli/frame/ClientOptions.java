package org.pircsi.cli.frame;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import picocli.CommandLine.Option;

/** How a client command reaches a server. */
public final class ClientOptions extends TokenOption {
  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      order = 901,
      description = "Trust only the certificates in this PEM file.")
  private @Nullable Path authorities;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      order = 902,
      description = "Keep trying a busy or absent server this long (default: 10).")
  private @Nullable Integer waitSeconds;

  /** The endpoint with the token, the trust, the patience and the proxy that the user gave. */
  public Endpoint secure(Endpoint endpoint, Console console) {
    Optional<String> token = token(console);
    Endpoint reached = reach(endpoint, console);
    return token.isPresent() ? reached.withToken(token.get()) : reached;
  }

  /** The same without the token, for another machine than the one that the token is for. */
  public Endpoint reach(Endpoint endpoint, Console console) {
    Endpoint reached = new Proxies(console).apply(endpoint);
    if (waitSeconds != null) {
      if (waitSeconds < 0) {
        throw PircsiException.invalid("--wait takes 0 or more seconds, not %d", waitSeconds);
      }
      reached = reached.withPatience(Duration.ofSeconds(waitSeconds));
    }
    return authorities == null ? reached : reached.withTls(trusting(authorities));
  }

  /** The file of a local database, or nothing for a server. */
  public static List<Path> files(Endpoint endpoint) {
    return "file".equals(endpoint.uri().getScheme()) ? List.of(Path.of(endpoint.uri())) : List.of();
  }

  /** TLS settings that trust the certificates of a PEM file, and no others. */
  public static SSLContext trusting(Path pem) {
    return Authorities.trusting(pem);
  }
}
