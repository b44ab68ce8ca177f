package org.pircsi.server.backend;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** Loads a server's key, with errors that say what to mend. */
public final class KeyStores {
  private static final int MAX_LENGTH = 1 << 24;

  private KeyStores() {}

  public static SSLContext serverContext(Path file, char[] password) {
    return context(file, password, false);
  }

  /**
   * For peers that show each other certificates: it trusts those in the same store, and no others.
   */
  public static SSLContext mutualContext(Path file, char[] password) {
    return context(file, password, true);
  }

  private static SSLContext context(Path file, char[] password, boolean mutual) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_LENGTH);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
    try {
      // This type reads JKS too.
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(new ByteArrayInputStream(bytes), password);
      if (!hasKey(store)) {
        throw PircsiException.invalid(
            "the key store %s has no private key; add the key and its certificate", file);
      }
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), mutual ? trusting(store) : null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      if (e instanceof UnrecoverableKeyException
          || e.getCause() instanceof UnrecoverableKeyException) {
        throw PircsiException.invalid("the password of the key store %s is wrong", file);
      }
      throw PircsiException.invalid(
          "%s is not a PKCS #12 key store; convert PEM files with openssl pkcs12 -export", file);
    }
  }

  private static TrustManager[] trusting(KeyStore store) throws GeneralSecurityException {
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust.getTrustManagers();
  }

  private static boolean hasKey(KeyStore store) throws GeneralSecurityException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
        return true;
      }
    }
    return false;
  }
}
