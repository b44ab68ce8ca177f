package org.pircsi.api.error;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A failure that pircsi can name. The message gives the cause and the way out, is fit to show to a
 * user, and never holds a demand, a support, a coefficient or a key.
 */
public final class PircsiException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, for programs to act on. Later releases may add reasons. */
  public enum Reason {
    /** An argument or an input file is not acceptable. */
    INVALID_INPUT,
    /** Stored or received bytes fail their own checks. */
    DAMAGED,
    /** A later release wrote the file or message. */
    FORMAT_TOO_NEW,
    /** The format version is older than any that this release reads. */
    FORMAT_TOO_OLD,
    /** The side information or wallet belongs to another database. */
    WRONG_DATABASE,
    /** The side information has been used; a second query would give the demand away. */
    SPENT,
    /** A plugin cannot be loaded or breaks its contract. */
    PLUGIN,
    /** The wallet has too few hints left. */
    EXHAUSTED,
    /** The database changed in a way that the wallet cannot follow. */
    SYNC_NEEDED,
    /** Another process holds the file or port. */
    IN_USE,
    /** The file system failed, for instance because the disk is full. */
    STORAGE,
    /** No intact reply came from the server. Trying again is safe. */
    UNAVAILABLE,
    /** The server turned the request down. */
    REFUSED,
    /** An intact reply decoded to a record that fails its check. */
    WRONG_ANSWER
  }

  /** What went wrong. */
  private final Reason reason;

  /**
   * Makes an exception with no cause.
   *
   * @param reason what went wrong
   * @param message the cause and the way out
   */
  public PircsiException(Reason reason, String message) {
    this(reason, message, null);
  }

  /**
   * Makes an exception with a cause.
   *
   * @param reason what went wrong
   * @param message the cause and the way out
   * @param cause the underlying failure, if any
   */
  public PircsiException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /**
   * Makes an {@link Reason#INVALID_INPUT} exception.
   *
   * @param format the message, as for {@link String#format}
   * @param arguments the values that the format names
   * @return the exception, to be thrown
   */
  @SuppressWarnings(
      "AnnotateFormatMethod") // The API has no dependency to take the annotation from.
  public static PircsiException invalid(String format, Object... arguments) {
    return new PircsiException(Reason.INVALID_INPUT, String.format(Locale.ROOT, format, arguments));
  }

  /** {@return what went wrong} */
  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
