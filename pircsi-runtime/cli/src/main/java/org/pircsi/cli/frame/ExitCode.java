package org.pircsi.cli.frame;

import org.pircsi.api.error.PircsiException.Reason;

/** How a command ended. */
public enum ExitCode {
  SUCCESS(0),
  /** A key is absent, or a leak was found. */
  NEGATIVE(1),
  BAD_INPUT(2),
  FAILURE(3);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  public static ExitCode of(Reason reason) {
    return switch (reason) {
      case INVALID_INPUT, DAMAGED, FORMAT_TOO_NEW, FORMAT_TOO_OLD, WRONG_DATABASE, SPENT, PLUGIN ->
          BAD_INPUT;
      default -> FAILURE;
    };
  }

  public int number() {
    return number;
  }
}
