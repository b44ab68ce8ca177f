package org.pircsi.format.codec;

import java.io.IOException;

/** Input that a codec will not read. The message follows the file's name and a colon. */
public final class RefusedInput extends IOException {
  private static final long serialVersionUID = 1;

  public RefusedInput(String causeAndWayOut) {
    super(causeAndWayOut);
  }
}
