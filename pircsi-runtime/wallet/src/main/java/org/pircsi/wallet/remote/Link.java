package org.pircsi.wallet.remote;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.format.origin.Origin;

/** The way to one server. It connects on first use. */
public final class Link implements AutoCloseable {
  private final Endpoint endpoint;
  private final Function<Endpoint, Origin> opener;
  private @Nullable Origin origin;

  public Link(Endpoint endpoint, Function<Endpoint, Origin> opener) {
    this.endpoint = endpoint;
    this.opener = opener;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  /** The way to another server, opened as this one is. */
  Link to(Endpoint other) {
    return new Link(other, opener);
  }

  Origin origin() {
    if (origin == null) {
      origin = opener.apply(endpoint);
    }
    return origin;
  }

  @Override
  public void close() {
    if (origin != null) {
      origin.close();
    }
  }
}
