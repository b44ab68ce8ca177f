package org.pircsi.format.wire;

/** The paths, headers and media type of the HTTP interface, which client and server share. */
public final class Routes {
  public static final String MANIFEST = "/v1/manifest";
  public static final String ANSWER = "/v1/answer";

  /** Followed by a {@link VersionTag}. */
  public static final String RECORDS = "/v1/records/";

  /** Followed by the {@link VersionTag} of the version that the difference starts from. */
  public static final String DIFFERENCE = "/v1/difference/";

  public static final String HEALTH = "/v1/health";
  public static final String METRICS = "/v1/metrics";

  public static final String MEDIA_TYPE = "application/octet-stream";

  /** On a refusal: the {@link Refusal}'s code. */
  public static final String ERROR_HEADER = "Pircsi-Error";

  /** On a refusal as stale: the version that the server has. */
  public static final String VERSION_HEADER = "Pircsi-Version";

  private Routes() {}
}
