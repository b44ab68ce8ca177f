package org.pircsi.format.origin;

import java.util.Optional;
import org.pircsi.api.Endpoint;

/** Opens one kind of endpoint. Found by {@link java.util.ServiceLoader}. */
public interface OriginProvider {
  /** The origin at an endpoint, if the endpoint is of this provider's kind. */
  Optional<Origin> open(Endpoint endpoint);
}
