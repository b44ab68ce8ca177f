package org.pircsi.cluster.engine;

import static java.util.stream.Collectors.joining;

import java.net.BindException;
import org.apache.ignite.IgniteException;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Finds what an operator can mend in the engine's nested reasons for not starting. */
final class StartFailures {
  private StartFailures() {}

  static PircsiException explain(IgniteException failure, Network network) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String cause = String.valueOf(root.getMessage());
    if (root instanceof BindException) {
      return new PircsiException(
          Reason.UNAVAILABLE,
          "cannot listen for other nodes ("
              + cause
              + "); --listen needs an address of this machine, with that port and the next free",
          failure);
    }
    return new PircsiException(
        Reason.UNAVAILABLE,
        "cannot join a cluster at "
            + network.peers().stream().map(Address::toString).collect(joining(","))
            + "; check that a node runs there, and that both sides have the same --peer-keystore"
            + " or none ("
            + cause.replaceFirst("(?s)( \\[|\\. | \\().*", "")
            + ")",
        failure);
  }
}
