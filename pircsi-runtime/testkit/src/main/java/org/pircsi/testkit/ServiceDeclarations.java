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
import org.pircsi.api.protocol.Protocol;

/**
 * Compares the two ways to declare a service. The class path reads only {@code META-INF/services},
 * and the module path only {@code provides}, so a slip shows on one and not the other.
 */
final class ServiceDeclarations {
  private static final String SERVICE = Protocol.class.getName();
  private static final String SERVICE_FILE = "META-INF/services/" + SERVICE;

  private ServiceDeclarations() {}

  static void check(Class<?> protocol) throws IOException {
    Path location;
    try {
      location = Path.of(protocol.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot locate " + protocol.getName(), e);
    }
    if (Files.isDirectory(location)) {
      check(protocol, location);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(location)) {
        check(protocol, jar.getPath("/"));
      }
    }
  }

  static void check(Class<?> protocol, Path root) throws IOException {
    Set<String> listed = new TreeSet<>();
    // Some build tools keep resources apart from classes, so ask the loader too.
    if (Files.exists(root.resolve(SERVICE_FILE))) {
      addNames(listed, Files.readString(root.resolve(SERVICE_FILE)));
    } else {
      addFromClassPath(listed, protocol.getClassLoader(), root);
    }
    assertTrue(
        listed.contains(protocol.getName()),
        SERVICE_FILE + " lacks " + protocol.getName() + "; add @AutoService(Protocol.class)");
    Path moduleInfo = root.resolve("module-info.class");
    if (Files.exists(moduleInfo)) {
      assertEquals(
          listed,
          provided(moduleInfo),
          "'provides "
              + SERVICE
              + "' in module-info.java must list what "
              + SERVICE_FILE
              + " does");
    }
  }

  private static void addFromClassPath(Set<String> names, ClassLoader loader, Path root)
      throws IOException {
    for (var files = loader.getResources(SERVICE_FILE); files.hasMoreElements(); ) {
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

  private static Set<String> provided(Path moduleInfo) throws IOException {
    Set<String> names = new TreeSet<>();
    try (InputStream in = Files.newInputStream(moduleInfo)) {
      ModuleDescriptor.read(in).provides().stream()
          .filter(provides -> provides.service().equals(SERVICE))
          .forEach(provides -> names.addAll(provides.providers()));
    }
    return names;
  }
}
