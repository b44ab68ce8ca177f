package org.pircsi.store.origin;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.OriginProvider;

/** Opens {@code file:} endpoints. */
@AutoService(OriginProvider.class)
public final class FileOriginProvider implements OriginProvider {
  @Override
  public Optional<Origin> open(Endpoint endpoint) {
    return "file".equals(endpoint.uri().getScheme())
        ? Optional.of(new FileOrigin(Path.of(endpoint.uri())))
        : Optional.empty();
  }
}
