package org.pircsi.format.catalog;

import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * A discovered service.
 *
 * @param source the name of its module, or of its jar if it is in no named module
 * @param builtIn whether it ships with pircsi
 */
public record Found<S>(S service, String source, boolean builtIn) {
  private static final List<String> BUILT_IN_PACKAGES =
      List.of(
          "org.pircsi.model1.",
          "org.pircsi.model2.",
          "org.pircsi.core.",
          "org.pircsi.wallet.",
          "org.pircsi.lattice.");

  /** What is on the module path or class path. */
  public static <S> List<Found<S>> besideTheApi(Class<S> type) {
    List<Found<S>> found = new ArrayList<>();
    try {
      for (S service : ServiceLoader.load(type, type.getClassLoader())) {
        found.add(
            new Found<>(service, sourceOf(service.getClass()), isBuiltIn(service.getClass())));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new PircsiException(
          Reason.PLUGIN,
          "a plugin on the module path or class path is broken: " + e.getMessage(),
          e);
    }
    return found;
  }

  private static boolean isBuiltIn(Class<?> type) {
    for (String prefix : BUILT_IN_PACKAGES) {
      if (type.getName().startsWith(prefix)) {
        return true;
      }
    }
    return false;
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
