package org.pircsi.core.plugin;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.format.io.FileErrors;

/**
 * The jars of one directory, under one class loader. They form a module layer where they can. Where
 * pircsi is on the class path, or some jar can be no module, they form a class path instead.
 */
record PluginDirectory(
    List<PluginJar> jars, ClassLoader loader, ModuleLayer.@Nullable Controller layer) {

  static Path locate(Path directory) {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw PircsiException.invalid(
          "%s is not a directory; name the directory that holds the plugin jars", directory);
    }
    try {
      return directory.toRealPath();
    } catch (IOException e) {
      throw FileErrors.cannot("read the plugin directory", directory, e);
    }
  }

  static PluginDirectory open(Path directory) {
    List<PluginJar> jars;
    try (Stream<Path> files = Files.list(directory)) {
      jars = files.filter(PluginDirectory::isJar).sorted().map(PluginJar::inspect).toList();
    } catch (IOException e) {
      throw FileErrors.cannot("read the plugin directory", directory, e);
    }
    ModuleLayer parent = Protocol.class.getModule().getLayer();
    ModuleLayer.Controller layer = parent == null || jars.isEmpty() ? null : layer(jars, parent);
    return layer == null
        ? new PluginDirectory(jars, classPath(jars), null)
        : new PluginDirectory(
            jars, layer.layer().modules().iterator().next().getClassLoader(), layer);
  }

  /** Loads a class that pircsi may then instantiate, though its module exports nothing. */
  Class<?> accessibleClass(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, loader);
    if (layer != null && layer.layer().equals(type.getModule().getLayer())) {
      layer.addExports(type.getModule(), type.getPackageName(), getClass().getModule());
    }
    return type;
  }

  /** Hidden files are left out: macOS leaves a "._x.jar" beside a copy of "x.jar". */
  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.toLowerCase(Locale.ROOT).endsWith(".jar")
        && !name.startsWith(".")
        && !Files.isDirectory(file);
  }

  private static ModuleLayer.@Nullable Controller layer(List<PluginJar> jars, ModuleLayer parent) {
    Set<String> names =
        jars.stream()
            .flatMap(jar -> jar.module().stream())
            .map(ModuleDescriptor::name)
            .collect(Collectors.toSet());
    if (names.size() < jars.size()) {
      return null;
    }
    jars.forEach(jar -> checkRequirements(jar, names, parent));
    ModuleFinder finder = ModuleFinder.of(jars.stream().map(PluginJar::path).toArray(Path[]::new));
    try {
      Configuration modules = parent.configuration().resolve(finder, ModuleFinder.of(), names);
      return ModuleLayer.defineModulesWithOneLoader(
          modules, List.of(parent), Protocol.class.getClassLoader());
    } catch (FindException | ResolutionException | LayerInstantiationException e) {
      // Plain jars may split a package, or repeat a library of ours. A class path allows both.
      return null;
    }
  }

  private static void checkRequirements(PluginJar jar, Set<String> beside, ModuleLayer parent) {
    for (Requires requires : jar.module().orElseThrow().requires()) {
      if (!requires.modifiers().contains(Requires.Modifier.STATIC)
          && !beside.contains(requires.name())
          && parent.findModule(requires.name()).isEmpty()) {
        String remedy =
            ModuleFinder.ofSystem().find(requires.name()).isPresent()
                ? "start Java with --add-modules " + requires.name()
                : "put its jar in the same directory";
        throw jar.broken("it requires the missing module " + requires.name() + "; " + remedy, null);
      }
    }
  }

  private static ClassLoader classPath(List<PluginJar> jars) {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = jars.get(i).path().toUri().toURL();
      } catch (MalformedURLException e) {
        throw jars.get(i).broken("its path has no URL; move it to a local directory", e);
      }
    }
    return new URLClassLoader("pircsi-plugins", urls, Protocol.class.getClassLoader());
  }
}
