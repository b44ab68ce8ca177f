package org.pircsi.server.backend;

import java.nio.ByteBuffer;
import java.util.List;
import org.pircsi.api.scheme.Service;

/**
 * A scheme that is ready to answer for one version. Queries share a pass when they wait for the
 * same instance, so a backend keeps one for as long as the version lasts.
 */
public interface ServedScheme {
  ServedVersion version();

  Service service();

  /** The preambles of the parts, in order. The front does not move their positions. */
  List<ByteBuffer> preamble();

  /** Makes one pass, and gives for each query the answers of all the parts, end to end. */
  List<byte[]> answer(List<byte[]> queries);

  /** How many passes are worth running at once: more than 1 if a pass leaves cores idle. */
  default int concurrentPasses() {
    return 1;
  }
}
