package org.pircsi.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;

/** The bearer token that clients must show, if any. */
public final class Token {
  private static final String SCHEME = "Bearer ";

  /** Admits everybody. */
  public static final Token NONE = new Token(null);

  private final byte @Nullable [] digest;

  /** Compares digests, so that the time taken shows neither the token nor its length. */
  private Token(byte @Nullable [] digest) {
    this.digest = digest;
  }

  public static Token of(String token) {
    if (token.isEmpty() || !token.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
      throw PircsiException.invalid("a token must be one or more visible ASCII characters");
    }
    return new Token(Sha256.of(token.getBytes(UTF_8), 0, token.length()));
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
