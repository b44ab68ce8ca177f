/**
 * What went wrong, for programs to act on. The names are those of the Java library, but for
 * `UNSUPPORTED`. Later releases may add reasons.
 */
export type Reason =
  /** An argument is not acceptable, or the URL is not a pircsi server's. */
  | "INVALID_INPUT"
  /** The runtime lacks WebCrypto, as a page on plain HTTP does. */
  | "UNSUPPORTED"
  /** Received bytes fail their own checks. */
  | "DAMAGED"
  /** A later release wrote the database. */
  | "FORMAT_TOO_NEW"
  /** The format version is older than any release's. */
  | "FORMAT_TOO_OLD"
  /** The server now holds another database. Connect again. */
  | "WRONG_DATABASE"
  /** No intact reply came. Trying again is safe. */
  | "UNAVAILABLE"
  /** The server turned the request down, or the lookup would pass `maxBytes`. */
  | "REFUSED"
  /** An intact reply decoded to a record that fails its check. */
  | "WRONG_ANSWER";

/** A failure, which never means "absent". Its message is fit to show, and never holds a key. */
export class PircsiError extends Error {
  override readonly name = "PircsiError";
  readonly reason: Reason;
  /** The HTTP status, if a reply's status was the cause. 401 asks for a token. */
  readonly status: number | undefined;

  constructor(reason: Reason, message: string, status?: number) {
    super(message);
    this.reason = reason;
    this.status = status;
  }
}
