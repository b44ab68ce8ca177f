package org.pircsi.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;
import org.pircsi.server.backend.Content;

/** The web page and its scripts: a fixed list of files, so that no path reaches anything else. */
final class Page {
  private static final String FOLDER = "/org/pircsi/server/page/";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "index.html",
          "text/html; charset=utf-8",
          "pircsi.js",
          SCRIPT,
          "page.js",
          SCRIPT,
          "worker.js",
          SCRIPT,
          "page.css",
          "text/css; charset=utf-8",
          "icon.svg",
          "image/svg+xml");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types worker";

  private record File(String mediaType, Content content, String tag) {}

  private final Map<String, File> files = new HashMap<>();

  /** A page that is off has no files. */
  Page(boolean on) {
    if (on) {
      MEDIA_TYPES.forEach(
          (name, type) ->
              files.put(name.equals("index.html") ? "/" : "/" + name, load(name, type)));
    }
  }

  private static File load(String name, String mediaType) {
    try (InputStream in = Page.class.getResourceAsStream(FOLDER + name)) {
      if (in == null) {
        throw new IOException("it is missing");
      }
      byte[] bytes = in.readAllBytes();
      String tag = HexFormat.of().formatHex(Sha256.of(bytes, 0, bytes.length), 0, 16);
      return new File(mediaType, Content.of(ByteBuffer.wrap(bytes)), tag);
    } catch (IOException e) {
      throw new PircsiException(
          Reason.STORAGE,
          "cannot read the page's " + name + " from the server's jar: " + e.getMessage(),
          e);
    }
  }

  boolean has(String path) {
    return files.containsKey(path);
  }

  void serve(Exchange exchange, String path) throws Refused {
    File file = files.get(path);
    if (file == null) {
      throw Route.unknown();
    }
    exchange
        .headers()
        .put(HttpHeader.CACHE_CONTROL, "no-cache")
        .put("Content-Security-Policy", POLICY)
        .put("Referrer-Policy", "no-referrer")
        .put("Cross-Origin-Opener-Policy", "same-origin");
    Conditional.send(exchange, file.mediaType, file.content, file.tag);
  }
}
