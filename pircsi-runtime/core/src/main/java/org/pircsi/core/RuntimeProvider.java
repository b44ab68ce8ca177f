package org.pircsi.core;

import com.google.auto.service.AutoService;
import com.google.inject.Guice;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.core.plugin.PluginLoader;

/** The API's way in. Guice stays behind it, in its types and its exceptions alike. */
@AutoService(Pircsi.Provider.class)
public final class RuntimeProvider implements Pircsi.Provider {
  @Override
  public Pircsi load(List<Path> pluginDirectories, Set<String> allowed) {
    RuntimeModule module =
        new RuntimeModule(Services.discover(PluginLoader.of(pluginDirectories)), allowed);
    try {
      return Guice.createInjector(module).getInstance(Pircsi.class);
    } catch (ProvisionException e) {
      if (e.getCause() instanceof PircsiException named) {
        throw named;
      }
      throw e;
    }
  }
}
