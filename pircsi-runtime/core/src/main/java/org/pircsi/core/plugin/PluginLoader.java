package org.pircsi.core.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.format.catalog.Found;

/**
 * The services of plugin directories, and none of the built-in ones. The jars of one directory see
 * each other and pircsi, and not those of another directory.
 */
public final class PluginLoader {
  private final List<PluginDirectory> directories;

  private PluginLoader(List<PluginDirectory> directories) {
    this.directories = directories;
  }

  /** Opens the jars of some directories. A directory that is named twice counts once. */
  public static PluginLoader of(List<Path> directories) {
    return new PluginLoader(
        directories.stream()
            .map(PluginDirectory::locate)
            .distinct()
            .map(PluginDirectory::open)
            .toList());
  }

  /** Makes an instance of each provider of a service, in order of directory and jar name. */
  public <S> List<Found<S>> load(Class<S> service) {
    List<Found<S>> loaded = new ArrayList<>();
    for (PluginDirectory directory : directories) {
      for (PluginJar jar : directory.jars()) {
        for (String provider : jar.providersOf(service)) {
          loaded.add(Providers.instantiate(service, provider, jar, directory));
        }
      }
    }
    return List.copyOf(loaded);
  }
}
