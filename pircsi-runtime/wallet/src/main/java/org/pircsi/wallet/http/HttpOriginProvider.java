package org.pircsi.wallet.http;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.OriginProvider;

/** Opens {@code http} and {@code https} endpoints. */
@AutoService(OriginProvider.class)
public final class HttpOriginProvider implements OriginProvider {
  @Override
  public Optional<Origin> open(Endpoint endpoint) {
    String scheme = endpoint.uri().getScheme();
    return "http".equals(scheme) || "https".equals(scheme)
        ? Optional.of(new HttpOrigin(endpoint))
        : Optional.empty();
  }
}
