package org.pircsi.cli.frame;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import picocli.CommandLine.Option;

/** How a client command reaches a server. */
public final class ClientOptions extends TokenOption {
  private static final int MAX_PEM = 1 << 22;

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      order = 901,
      description = "Trust only the certificates in this PEM file.")
  private @Nullable Path authorities;

  /** The endpoint with the token and the trust that the user gave. */
  public Endpoint secure(Endpoint endpoint, Console console) {
    Optional<String> token = token(console);
    Endpoint reached = reach(endpoint, console);
    return token.isPresent() ? reached.withToken(token.get()) : reached;
  }

  /** The same without the token, for another machine than the one that the token is for. */
  public Endpoint reach(Endpoint endpoint, Console console) {
    return authorities == null ? endpoint : endpoint.withTls(trusting(authorities));
  }

  /** The file of a local database, or nothing for a server. */
  public static List<Path> files(Endpoint endpoint) {
    return "file".equals(endpoint.uri().getScheme()) ? List.of(Path.of(endpoint.uri())) : List.of();
  }

  /** TLS settings that trust the certificates of a PEM file, and no others. */
  public static SSLContext trusting(Path pem) {
    try (InputStream in = Files.newInputStream(pem)) {
      List<Certificate> certificates = read(in.readNBytes(MAX_PEM));
      if (certificates.isEmpty()) {
        throw PircsiException.invalid(
            "%s holds no certificate; expected a PEM file with BEGIN CERTIFICATE in it", pem);
      }
      KeyStore trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      for (Certificate certificate : certificates) {
        trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException e) {
      throw FileErrors.cannot("read", pem, e);
    } catch (GeneralSecurityException e) {
      throw PircsiException.invalid("cannot trust the certificates in %s: %s", pem, e);
    }
  }

  private static List<Certificate> read(byte[] pem) {
    int mark = pem.length > 3 && pem[0] == (byte) 0xEF ? 3 : 0;
    try {
      return new ArrayList<>(
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem, mark, pem.length - mark)));
    } catch (CertificateException e) {
      return List.of();
    }
  }
}
