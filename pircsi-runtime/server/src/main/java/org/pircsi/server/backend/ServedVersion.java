package org.pircsi.server.backend;

import java.util.Optional;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.manifest.Manifest;

/** One version of the database, which never changes. */
public interface ServedVersion {
  Manifest manifest();

  Optional<byte[]> attachment(String name);

  /** The records, end to end. */
  Content records();

  /** The encoded difference from an earlier version to its next, if it is still kept. */
  Optional<Content> difference(long fromVersion);

  /** The value of each of a query's combinations, end to end. */
  byte[] evaluate(Query query);

  /** All the records, if this process has them. A helper needs them. */
  default Optional<Messages> messages() {
    return Optional.empty();
  }
}
