package org.pircsi.format.wire;

/** The paths, headers and media type of the HTTP interface, which client and server share. */
public final class Routes {
  public static final String MANIFEST = "/v1/manifest";
  public static final String ANSWER = "/v1/answer";

  /** Followed by a {@link VersionTag}. */
  public static final String RECORDS = "/v1/records/";

  /** Followed by the {@link VersionTag} of the version that the difference starts from. */
  public static final String DIFFERENCE = "/v1/difference/";

  /** Followed by a {@link VersionTag}, a slash and the attachment's name. */
  public static final String ATTACHMENTS = "/v1/attachments/";

  /**
   * Followed by a scheme's name, and then by {@link #SCHEME_MANIFEST} or {@link #SCHEME_ANSWER}.
   */
  public static final String SCHEMES = "/v1/schemes/";

  public static final String SCHEME_MANIFEST = "/manifest";
  public static final String SCHEME_ANSWER = "/answer";

  /** Served by a helper only. */
  public static final String HINTS = "/v1/hints";

  public static final String HEALTH = "/v1/health";
  public static final String METRICS = "/v1/metrics";

  public static final String MEDIA_TYPE = "application/octet-stream";

  /** On a refusal: the {@link Refusal}'s code. */
  public static final String ERROR_HEADER = "Pircsi-Error";

  /** On a refusal as stale: the version that the server has. */
  public static final String VERSION_HEADER = "Pircsi-Version";

  /** On a manifest: the schemes that are served, as {@link SchemeOffers} writes them. */
  public static final String SCHEMES_HEADER = "Pircsi-Schemes";

  /** The regular expression that the name of a scheme or of an attachment matches. */
  public static final String NAME = "[a-z0-9-]{1,64}";

  private Routes() {}

  /** The path of the manifest of the version that a scheme answers now. */
  public static String schemeManifest(String scheme) {
    return SCHEMES + scheme + SCHEME_MANIFEST;
  }

  /** The path that takes a {@link SchemeRequest}. */
  public static String schemeAnswer(String scheme) {
    return SCHEMES + scheme + SCHEME_ANSWER;
  }

  public static String attachment(VersionTag version, String name) {
    return ATTACHMENTS + version + "/" + name;
  }
}
