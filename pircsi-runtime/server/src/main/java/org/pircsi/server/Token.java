package org.pircsi.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.io.Sha256;

/** The bearer token that clients must show, if any. */
final class Token {
  private static final String SCHEME = "Bearer ";

  private final byte @Nullable [] digest;

  /** Compares digests, so that the time taken shows neither the token nor its length. */
  Token(byte @Nullable [] digest) {
    this.digest = digest;
  }

  boolean admits(@Nullable String authorization) {
    if (digest == null) {
      return true;
    }
    if (authorization == null
        || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return false;
    }
    byte[] shown = authorization.substring(SCHEME.length()).strip().getBytes(UTF_8);
    return MessageDigest.isEqual(digest, Sha256.of(shown, 0, shown.length));
  }
}
