package org.pircsi.core.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;

/** One jar of a plugin directory, with its module's descriptor if it can be a module. */
record PluginJar(Path path, Optional<ModuleDescriptor> module) {
  static final String TOO_NEW =
      "it was compiled for a newer Java than this one, which is "
          + Runtime.version().feature()
          + "; compile it with --release 17, or run a newer Java";

  private static final String API_CLASS = Protocol.class.getName().replace('.', '/') + ".class";
  private static final int MAX_SERVICE_FILE = 1 << 20;

  static PluginJar inspect(Path path) {
    PluginJar plain = new PluginJar(path, Optional.empty());
    boolean declaresModule;
    try (JarFile jar = plain.open()) {
      if (jar.getEntry(API_CLASS) != null) {
        throw plain.broken(
            "it holds a copy of pircsi-api, which pircsi supplies itself; give that dependency"
                + " the scope 'provided', and keep its jar out of the directory",
            null);
      }
      declaresModule = jar.getJarEntry("module-info.class") != null;
    } catch (IOException | SecurityException e) {
      throw plain.unreadable(e);
    }
    try {
      return new PluginJar(
          path,
          ModuleFinder.of(path).findAll().stream().findFirst().map(ModuleReference::descriptor));
    } catch (FindException e) {
      if (!declaresModule) {
        return plain;
      }
      String reason = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
      throw plain.broken(
          reason.contains("major.minor") ? TOO_NEW : "its module-info is invalid: " + reason, e);
    }
  }

  String fileName() {
    return String.valueOf(path.getFileName());
  }

  /** The classes named by {@code provides} or in {@code META-INF/services}: either will do. */
  Set<String> providersOf(Class<?> service) {
    Set<String> providers = new LinkedHashSet<>();
    module.stream()
        .flatMap(descriptor -> descriptor.provides().stream())
        .filter(provides -> provides.service().equals(service.getName()))
        .forEach(provides -> providers.addAll(provides.providers()));
    text("META-INF/services/" + service.getName())
        .lines()
        .map(line -> line.replaceFirst("#.*", "").replace("\uFEFF", "").strip())
        .filter(line -> !line.isEmpty())
        .forEach(providers::add);
    return providers;
  }

  PircsiException broken(String reason, @Nullable Throwable cause) {
    return new PircsiException(
        Reason.PLUGIN, "cannot load the plugin " + path + ": " + reason, cause);
  }

  private String text(String name) {
    try (JarFile jar = open()) {
      JarEntry entry = jar.getJarEntry(name);
      if (entry == null) {
        return "";
      }
      try (InputStream in = jar.getInputStream(entry)) {
        return new String(in.readNBytes(MAX_SERVICE_FILE), UTF_8);
      }
    } catch (IOException | SecurityException e) {
      throw unreadable(e);
    }
  }

  private JarFile open() throws IOException {
    return new JarFile(path.toFile(), true, ZipFile.OPEN_READ, Runtime.version());
  }

  private PircsiException unreadable(Exception failure) {
    String what = failure instanceof ZipException ? "is no intact jar file" : "cannot be read";
    return broken("it " + what + " (" + failure.getMessage() + "); replace or remove it", failure);
  }
}
