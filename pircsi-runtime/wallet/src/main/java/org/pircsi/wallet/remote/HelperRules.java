package org.pircsi.wallet.remote;

import java.net.MalformedURLException;
import java.net.URL;
import java.util.Locale;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;

/** Where a wallet's key may be sent. Whoever has both the key and the queries has the lookups. */
final class HelperRules {
  /** Only spellings that no name server and no proxy is asked about. */
  private static final String LOOPBACK =
      "localhost|127(\\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}|\\[[0:]*:0*1]";

  private HelperRules() {}

  static void check(Endpoint helper, Endpoint server) {
    if (isFile(helper)) {
      throw PircsiException.invalid("a helper is a server; give its URL, not the file %s", helper);
    }
    if (!isFile(server) && ownerOf(helper).equals(ownerOf(server))) {
      throw PircsiException.invalid(
          "%s cannot be both the server and the helper: with the wallet's key, it could read the"
              + " lookups; name a helper that someone else runs",
          server);
    }
    if (!"https".equals(helper.uri().getScheme()) && !hostOf(urlOf(helper)).matches(LOOPBACK)) {
      throw PircsiException.invalid(
          "the helper %s gets the wallet's key, so it needs https or a loopback address", helper);
    }
  }

  private static boolean isFile(Endpoint endpoint) {
    return "file".equals(endpoint.uri().getScheme());
  }

  /**
   * One spelling for each host. On this machine, where both may be tried, ports tell them apart.
   */
  private static String ownerOf(Endpoint endpoint) {
    URL url = urlOf(endpoint);
    String host = hostOf(url).replaceFirst("\\.$", "");
    boolean here = host.matches(LOOPBACK) || host.equals("0.0.0.0") || host.equals("[::]");
    return here ? ":" + (url.getPort() < 0 ? url.getDefaultPort() : url.getPort()) : host;
  }

  private static String hostOf(URL url) {
    return url.getHost().toLowerCase(Locale.ROOT);
  }

  private static URL urlOf(Endpoint endpoint) {
    try {
      return endpoint.uri().toURL();
    } catch (MalformedURLException e) {
      throw PircsiException.invalid("%s is no server's URL", endpoint);
    }
  }
}
