package org.pircsi.cli.wallet;

import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.SecretFile;
import picocli.CommandLine.Option;

/** How a wallet reaches its helper. Nothing that the server knows or issues will do for that. */
final class HelperOptions {
  @Option(
      names = "--helper-token-file",
      paramLabel = "FILE",
      order = 910,
      description = "Read the helper's token from FILE (default: $PIRCSI_HELPER_TOKEN).")
  private @Nullable Path tokenFile;

  @Option(
      names = "--helper-ca-cert",
      paramLabel = "FILE",
      order = 911,
      description = "Trust only the certificates in this PEM file for the helper.")
  private @Nullable Path authorities;

  WalletOptions apply(WalletOptions options, ClientOptions client, Console console) {
    return options.withHelperEndpoint(saved -> secure(client.reach(saved, console), console));
  }

  private Endpoint secure(Endpoint reached, Console console) {
    Optional<String> token =
        tokenFile == null
            ? console.variable("PIRCSI_HELPER_TOKEN")
            : Optional.of(SecretFile.read(tokenFile));
    Endpoint helper = token.isEmpty() ? reached : reached.withToken(token.get().strip());
    if (authorities != null) {
      return helper.withTls(ClientOptions.trusting(authorities));
    }
    // With the server's authority trusted here, the server could pose as the helper.
    return helper.tls().isEmpty() ? helper : helper.withTls(systemTrust());
  }

  private static SSLContext systemTrust() {
    try {
      return SSLContext.getDefault();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime has no TLS", e);
    }
  }
}
