package org.pircsi.api.scheme;

import java.util.List;

/**
 * The server's side of a scheme, for one version of a database. Every query goes to every part, and
 * the parts' answers are joined in order, so threads and machines can share the work without
 * learning anything from how it is shared.
 *
 * @param queryLength the bytes in every query
 * @param parts one or more independent pieces of the work
 * @since 1.1
 */
public record Service(int queryLength, List<Part> parts) {
  /**
   * Checks and copies.
   *
   * @param queryLength at least 1
   * @param parts not empty
   */
  public Service {
    if (queryLength < 1 || parts.isEmpty()) {
      throw new IllegalArgumentException("a service needs a query of 1 byte or more, and a part");
    }
    parts = List.copyOf(parts);
  }

  /** {@return the bytes that a reply carries once, however many queries it answers} */
  public int preambleLength() {
    return Math.toIntExact(parts.stream().mapToLong(Part::preambleLength).sum());
  }

  /** {@return the bytes in the answer to one query} */
  public int answerLength() {
    return Math.toIntExact(parts.stream().mapToLong(Part::answerLength).sum());
  }
}
