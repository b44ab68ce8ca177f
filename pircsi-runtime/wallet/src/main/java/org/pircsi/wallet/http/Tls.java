package org.pircsi.wallet.http;

import java.io.IOException;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Starts TLS on a connected socket, and checks that the certificate is for the host. */
final class Tls {
  private static final Integer DNS_NAME = 2;

  private Tls() {}

  /** Errors call the peer by the given words. */
  static SSLSocket start(SSLSocketFactory factory, Socket plain, Address peer, String words)
      throws IOException {
    SSLSocket socket = (SSLSocket) factory.createSocket(plain, peer.host(), peer.port(), true);
    // The JDK's check of the name refuses any that has an underscore.
    boolean checkedByJdk = !peer.host().contains("_");
    if (checkedByJdk) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
    }
    try {
      socket.startHandshake();
      if (!checkedByJdk) {
        requireName((X509Certificate) socket.getSession().getPeerCertificates()[0], peer.host());
      }
      return socket;
    } catch (CertificateException e) {
      throw untrusted(words, e);
    } catch (SSLHandshakeException e) {
      if (e.getCause() instanceof CertificateException) {
        throw untrusted(words, e);
      }
      throw e;
    }
  }

  /** Only the exact name will do: no public authority issues for such hosts. */
  private static void requireName(X509Certificate certificate, String host)
      throws CertificateException {
    Collection<List<?>> names = certificate.getSubjectAlternativeNames();
    for (List<?> name : names == null ? List.<List<?>>of() : names) {
      if (DNS_NAME.equals(name.get(0)) && host.equalsIgnoreCase(String.valueOf(name.get(1)))) {
        return;
      }
    }
    throw new CertificateException("it is for another host");
  }

  private static PircsiException untrusted(String words, Exception failure) {
    String why = " is not trusted for that host; check the URL, or trust the certificate's issuer";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateExpiredException) {
        why = " is not trusted, since it has expired; ask its operator to renew it";
      }
    }
    return new PircsiException(Reason.REFUSED, "the certificate of " + words + why, failure);
  }
}
