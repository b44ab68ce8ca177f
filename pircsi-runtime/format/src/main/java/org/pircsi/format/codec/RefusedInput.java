package org.pircsi.format.codec;

import java.io.IOException;

/** Input that a codec will not read. The message follows the file's name and a colon. */
public final class RefusedInput extends IOException {
  private static final long serialVersionUID = 1;

  public RefusedInput(String causeAndWayOut) {
    super(causeAndWayOut);
  }

  /** Refuses compression that refers further back than there is memory for. */
  public static RefusedInput window(long needed, long limit) {
    return new RefusedInput(
        "it needs "
            + (needed >> 20)
            + " MiB of memory to decompress, and the limit is "
            + (limit >> 20)
            + " MiB; unpack it into a pipe and give - as the input");
  }
}
