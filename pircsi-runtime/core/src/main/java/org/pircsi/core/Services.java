package org.pircsi.core;

import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.pircsi.api.algebra.FieldProvider;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.core.catalog.Installed;
import org.pircsi.core.plugin.PluginLoader;

/** What ServiceLoader finds beside the API and in the plugin directories. */
record Services(List<Installed> protocols, List<FieldProvider> fieldProviders) {
  private static final Set<String> BUILT_IN_PACKAGES =
      Set.of("org.pircsi.model1", "org.pircsi.model2");

  static Services discover(PluginLoader plugins) {
    List<Installed> protocols = new ArrayList<>();
    for (Protocol protocol : besideTheApi(Protocol.class)) {
      Class<?> type = protocol.getClass();
      protocols.add(
          new Installed(
              protocol, sourceOf(type), BUILT_IN_PACKAGES.contains(type.getPackageName())));
    }
    for (var plugin : plugins.load(Protocol.class)) {
      protocols.add(new Installed(plugin.service(), plugin.source(), false));
    }
    List<FieldProvider> fieldProviders = besideTheApi(FieldProvider.class);
    for (var plugin : plugins.load(FieldProvider.class)) {
      fieldProviders.add(plugin.service());
    }
    return new Services(protocols, fieldProviders);
  }

  private static <S> List<S> besideTheApi(Class<S> type) {
    List<S> services = new ArrayList<>();
    try {
      ServiceLoader.load(type, type.getClassLoader()).forEach(services::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new PircsiException(
          Reason.PLUGIN,
          "a plugin on the module path or class path is broken: " + e.getMessage(),
          e);
    }
    return services;
  }

  private static String sourceOf(Class<?> type) {
    if (type.getModule().isNamed()) {
      return type.getModule().getName();
    }
    CodeSource code = type.getProtectionDomain().getCodeSource();
    URL location = code == null ? null : code.getLocation();
    String path = location == null ? "" : location.getPath();
    return path.endsWith(".jar") ? path.substring(path.lastIndexOf('/') + 1) : "class path";
  }
}
