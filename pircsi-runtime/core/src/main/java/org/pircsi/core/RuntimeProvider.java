package org.pircsi.core;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.pircsi.api.Pircsi;
import org.pircsi.api.scheme.Schemes;

/** The API's way in. Guice stays behind it, in its types and its exceptions alike. */
@AutoService({Pircsi.Provider.class, Schemes.Provider.class})
public final class RuntimeProvider implements Pircsi.Provider, Schemes.Provider {
  @Override
  public Pircsi load(List<Path> pluginDirectories, Set<String> allowed) {
    return RuntimeModule.wire(Pircsi.class, pluginDirectories, allowed);
  }

  @Override
  public Schemes schemes(List<Path> pluginDirectories) {
    return RuntimeModule.wire(Schemes.class, pluginDirectories, Set.of());
  }
}
