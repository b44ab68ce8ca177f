package org.pircsi.wallet.http;

import static java.net.HttpURLConnection.HTTP_CLIENT_TIMEOUT;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.net.HttpURLConnection.HTTP_PROXY_AUTH;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;

/**
 * Decides whether a reply is a success, a passing fault or a final error. A head has no checksum,
 * so an error is final only if it is said twice: by status and code, or in two replies running.
 */
final class Verdicts {
  private static final int HTTP_TOO_MANY_REQUESTS = 429;
  private static final int HTTP_CENSORED = 451;

  private final Endpoint endpoint;
  private final @Nullable Via forwarder;
  private final AtomicReference<String> doubted = new AtomicReference<>("");

  Verdicts(Endpoint endpoint, @Nullable Via forwarder) {
    this.forwarder = forwarder;
    this.endpoint = endpoint;
  }

  void requireSuccess(Received reply) throws IOException, StaleException {
    int status = reply.status();
    if ((status == HTTP_OK || status == HTTP_PARTIAL) && !reply.hasType("text/html")) {
      requireKnownCoding(reply);
      return;
    }
    String code = reply.header(Routes.ERROR_HEADER);
    String version = reply.header(Routes.VERSION_HEADER);
    boolean ours = !code.isEmpty() || reply.hasType(Routes.MEDIA_TYPE) || reply.mayBeCutShort();
    Optional<Refusal> refusal = Refusal.of(status, code);
    if (refusal.isPresent()) {
      trustAgain();
      throw refused(refusal.get(), version, reply);
    }
    PircsiException foreign = foreign(reply);
    reply.explanation();
    if (ours || isPassing(status)) {
      throw reply.fault(
          "HTTP status " + status + (forwarder == null ? "" : " through " + forwarder));
    }
    throw doubt(foreign);
  }

  private void requireKnownCoding(Received reply) throws IOException {
    if (!reply.hasKnownCoding()) {
      reply.explanation();
      throw doubt(
          error(
              Reason.REFUSED,
              " is behind a proxy that compresses replies with '"
                  + reply.header("Content-Encoding")
                  + "' unasked; turn that off, or use gzip"));
    }
  }

  /** Whether the server, or a proxy that knows only some routes, has nothing at this path. */
  boolean lacksRoute(Received reply) {
    String code = reply.header(Routes.ERROR_HEADER);
    boolean lacks =
        reply.status() == HTTP_NOT_FOUND
            && (code.equals(Refusal.NO_ROUTE.code()) || (code.isEmpty() && !reply.mayBeCutShort()));
    if (lacks) {
      reply.explanation();
    }
    return lacks;
  }

  /** For routes that a server may run without. */
  void requireRoute(Received reply, String otherwise) {
    if (lacksRoute(reply)) {
      throw error(Reason.REFUSED, otherwise);
    }
  }

  /** For routes on which a server has no reason to call a request stale. */
  void requireSuccessAtAnyVersion(Received reply) throws IOException {
    try {
      requireSuccess(reply);
    } catch (StaleException e) {
      throw new IOException("the reply does not belong to the request", e);
    }
  }

  /** Throws the error if the last reply gave the same one; returns it as a passing fault if not. */
  IOException doubt(PircsiException error) {
    if (error.getMessage().equals(doubted.getAndSet(error.getMessage()))) {
      throw error;
    }
    return new IOException(error.getMessage(), error);
  }

  void trustAgain() {
    doubted.set("");
  }

  /** The error for a reply that some other program wrote. */
  PircsiException foreign(Received reply) {
    int status = reply.status();
    if (status == HTTP_UNAUTHORIZED) {
      return unauthorized();
    }
    if (status == HTTP_PROXY_AUTH) {
      return forwarder == null
          ? error(Reason.REFUSED, " is behind a proxy that wants a user and password (HTTP 407)")
          : forwarder.wantsCredentials();
    }
    if (status == HTTP_FORBIDDEN || status == HTTP_CENSORED) {
      String who = forwarder == null ? "a proxy or firewall" : forwarder + " or one beyond it";
      return error(
          Reason.REFUSED,
          " is forbidden by " + who + " (HTTP status " + status + "); ask its operator");
    }
    if (status == HTTP_ENTITY_TOO_LARGE) {
      return TooLarge.error(endpoint + " is behind a proxy that limits uploads; raise that limit");
    }
    if (status / 100 == 3) {
      return error(
          Reason.INVALID_INPUT,
          " redirects to '" + reply.header("Location") + "'; give the server's own URL");
    }
    return error(
        Reason.INVALID_INPUT,
        " is not a pircsi server (HTTP status " + status + "); check the URL");
  }

  private static boolean isPassing(int status) {
    return status >= HTTP_INTERNAL_ERROR
        || status == HTTP_CLIENT_TIMEOUT
        || status == HTTP_TOO_MANY_REQUESTS;
  }

  private IOException refused(Refusal refusal, String version, Received reply)
      throws StaleException {
    String text = reply.explanation();
    String says = text.isEmpty() ? refusal.code() : text;
    return switch (refusal) {
      case DAMAGED, TOO_SLOW, FAILED, BEHIND, BUSY -> reply.fault(says);
      case STALE -> {
        if (version.matches("[1-9][0-9]{0,17}") && text.endsWith(" " + version)) {
          throw new StaleException(Long.parseLong(version));
        }
        yield new IOException("the server's version number is damaged");
      }
      case UNAUTHORIZED -> throw unauthorized();
      case WRONG_DATABASE -> throw error(Reason.WRONG_DATABASE, ": " + says);
      case SYNC_NEEDED -> throw error(Reason.SYNC_NEEDED, ": " + says);
      case NO_ROUTE -> throw error(Reason.INVALID_INPUT, " has no database; check the URL's path");
      case TOO_LARGE -> throw TooLarge.error(endpoint + " refused the request: " + says);
      case MALFORMED, WRONG_METHOD, BAD_RANGE ->
          throw error(Reason.REFUSED, " refused the request: " + says);
    };
  }

  private PircsiException unauthorized() {
    return error(
        Reason.REFUSED,
        endpoint.token().isPresent()
            ? " does not accept the token; ask its operator for the current one"
            : " needs a token; ask its operator for one");
  }

  private PircsiException error(Reason reason, String afterEndpoint) {
    return new PircsiException(reason, endpoint + afterEndpoint);
  }
}
