package org.pircsi.api;

import org.pircsi.api.protocol.Protocol;

/** A protocol and where it came from. Implemented by pircsi only. */
public interface InstalledProtocol {
  /** {@return the protocol} */
  Protocol protocol();

  /** {@return the name of its module, or of its jar if it is in no named module} */
  String source();

  /** {@return whether it ships with pircsi, and so is one that {@code auto} may pick unasked} */
  boolean builtIn();
}
