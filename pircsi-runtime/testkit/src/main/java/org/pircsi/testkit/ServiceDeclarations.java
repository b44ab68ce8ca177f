package org.pircsi.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;

/**
 * Compares the two ways to declare a service. The class path reads only {@code META-INF/services},
 * and the module path only {@code provides}, so a slip shows on one and not the other.
 */
final class ServiceDeclarations {
  private final Class<?> service;
  private final String serviceFile;

  ServiceDeclarations(Class<?> service) {
    this.service = service;
    this.serviceFile = "META-INF/services/" + service.getName();
  }

  void check(Class<?> plugin) throws IOException {
    Path location;
    try {
      location = Path.of(plugin.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot locate " + plugin.getName(), e);
    }
    if (Files.isDirectory(location)) {
      check(plugin, location);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(location)) {
        check(plugin, jar.getPath("/"));
      }
    }
  }

  void check(Class<?> plugin, Path root) throws IOException {
    Set<String> listed = new TreeSet<>();
    // Some build tools keep resources apart from classes, so ask the loader too.
    if (Files.exists(root.resolve(serviceFile))) {
      addNames(listed, Files.readString(root.resolve(serviceFile)));
    } else {
      addFromClassPath(listed, plugin.getClassLoader(), root);
    }
    assertTrue(
        listed.contains(plugin.getName()),
        serviceFile
            + " lacks "
            + plugin.getName()
            + "; add @AutoService("
            + service.getSimpleName()
            + ".class)");
    Path moduleInfo = root.resolve("module-info.class");
    if (Files.exists(moduleInfo)) {
      assertEquals(
          listed,
          provided(moduleInfo),
          "'provides "
              + service.getName()
              + "' in module-info.java must list what "
              + serviceFile
              + " does");
    }
  }

  private void addFromClassPath(Set<String> names, ClassLoader loader, Path root)
      throws IOException {
    for (var files = loader.getResources(serviceFile); files.hasMoreElements(); ) {
      try (InputStream in = files.nextElement().openStream()) {
        addNames(names, new String(in.readAllBytes(), UTF_8));
      }
    }
    names.removeIf(name -> !Files.exists(root.resolve(name.replace('.', '/') + ".class")));
  }

  private static void addNames(Set<String> names, String file) {
    file.lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty())
        .forEach(names::add);
  }

  private Set<String> provided(Path moduleInfo) throws IOException {
    Set<String> names = new TreeSet<>();
    try (InputStream in = Files.newInputStream(moduleInfo)) {
      ModuleDescriptor.read(in).provides().stream()
          .filter(provides -> provides.service().equals(service.getName()))
          .forEach(provides -> names.addAll(provides.providers()));
    }
    return names;
  }
}
