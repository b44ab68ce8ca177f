package org.pircsi.cli.frame;

/** The reader of a pipe has left, as {@code head} does. That ends the command without a word. */
public final class ReaderGoneException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ReaderGoneException(Throwable cause) {
    super(cause);
  }
}
