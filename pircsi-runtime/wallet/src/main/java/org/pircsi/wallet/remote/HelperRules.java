package org.pircsi.wallet.remote;

import java.net.MalformedURLException;
import java.net.URL;
import java.util.Locale;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;

/** Where a wallet's key may be sent. Whoever has both the key and the queries has the lookups. */
final class HelperRules {
  private static final String LOOPBACK = "localhost";

  private HelperRules() {}

  static void check(Endpoint helper, Endpoint server) {
    if (isFile(helper)) {
      throw PircsiException.invalid("a helper is a server; give its URL, not the file %s", helper);
    }
    if (!"https".equals(helper.uri().getScheme()) && !hostOf(urlOf(helper)).equals(LOOPBACK)) {
      throw PircsiException.invalid(
          "the helper %s gets the wallet's key, so it needs https or a loopback address", helper);
    }
    if (!isFile(server) && socketOf(helper).equals(socketOf(server))) {
      throw PircsiException.invalid(
          "%s cannot be both the server and the helper: with the wallet's key, it could read the"
              + " lookups; name a helper that someone else runs",
          server);
    }
  }

  private static boolean isFile(Endpoint endpoint) {
    return "file".equals(endpoint.uri().getScheme());
  }

  private static String socketOf(Endpoint endpoint) {
    URL url = urlOf(endpoint);
    return hostOf(url) + ":" + (url.getPort() < 0 ? url.getDefaultPort() : url.getPort());
  }

  /** One spelling for all of this machine. No name is looked up, as the answer could change. */
  private static String hostOf(URL url) {
    String host = url.getHost().toLowerCase(Locale.ROOT);
    String octet = "(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";
    if (host.matches("127(\\." + octet + "){3}|\\[[0:]*:0*1]")) {
      return LOOPBACK;
    }
    return host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
  }

  private static URL urlOf(Endpoint endpoint) {
    try {
      return endpoint.uri().toURL();
    } catch (MalformedURLException e) {
      throw PircsiException.invalid("%s is no server's URL", endpoint);
    }
  }
}
