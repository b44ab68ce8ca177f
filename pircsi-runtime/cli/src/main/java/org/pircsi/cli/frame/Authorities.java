package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** The certificates of a user's file, as the only ones to trust. */
final class Authorities {
  private static final int MAX_LENGTH = 1 << 22;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----([^-]*+)");

  private Authorities() {}

  static SSLContext trusting(Path file) {
    List<X509Certificate> certificates = read(file);
    try {
      KeyStore trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      // The JDK never looks at the dates of a certificate that it was told to trust.
      for (X509Certificate certificate : certificates) {
        if (isCurrent(certificate)) {
          trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
        }
      }
      if (trusted.size() == 0) {
        throw outOfDate(file, certificates.get(0));
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw PircsiException.invalid("cannot trust the certificates in %s: %s", file, e);
    }
  }

  private static boolean isCurrent(X509Certificate certificate) {
    try {
      certificate.checkValidity();
      return true;
    } catch (CertificateException e) {
      return false;
    }
  }

  private static PircsiException outOfDate(Path file, X509Certificate certificate) {
    Instant end = certificate.getNotAfter().toInstant();
    return end.isBefore(Instant.now())
        ? PircsiException.invalid(
            "the certificate in %s expired at %s; ask the server's operator for a new one",
            file, end)
        : PircsiException.invalid(
            "the certificate in %s is not valid until %s; check this machine's clock",
            file, certificate.getNotBefore().toInstant());
  }

  private static List<X509Certificate> read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_LENGTH + 1);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
    if (bytes.length > MAX_LENGTH) {
      throw PircsiException.invalid("%s is over 4 MiB, too long for a file of certificates", file);
    }
    List<X509Certificate> certificates = inBlocks(bytes, file);
    if (certificates.isEmpty()) {
      certificates = inOtherForms(bytes);
    }
    if (certificates.isEmpty()) {
      throw PircsiException.invalid(
          "%s holds no certificate; expected a PEM file with BEGIN CERTIFICATE in it", file);
    }
    return certificates;
  }

  /** Keys and comments may stand between the blocks. Without its zeros, UTF-16 reads as ASCII. */
  private static List<X509Certificate> inBlocks(byte[] bytes, Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    Matcher block = BLOCK.matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
    while (block.find()) {
      try {
        InputStream der = new ByteArrayInputStream(Base64.getMimeDecoder().decode(block.group(1)));
        certificates.add((X509Certificate) factory().generateCertificate(der));
      } catch (CertificateException | IllegalArgumentException e) {
        throw PircsiException.invalid(
            "certificate %d in %s is damaged; copy it again", certificates.size() + 1, file);
      }
    }
    return certificates;
  }

  /** DER, or PKCS #7. */
  private static List<X509Certificate> inOtherForms(byte[] bytes) {
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      for (Certificate each : factory().generateCertificates(new ByteArrayInputStream(bytes))) {
        certificates.add((X509Certificate) each);
      }
      return certificates;
    } catch (CertificateException e) {
      return List.of();
    }
  }

  private static CertificateFactory factory() throws CertificateException {
    return CertificateFactory.getInstance("X.509");
  }
}
