package org.pircsi.core.plugin;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.catalog.Found;

/**
 * Makes providers by the rules of {@link java.util.ServiceLoader}, which itself would not say which
 * jar a failure came from, and would ignore {@code provides} outside a module layer.
 */
final class Providers {
  private Providers() {}

  static <S> Found<S> instantiate(
      Class<S> service, String name, PluginJar jar, PluginDirectory directory) {
    try {
      Class<?> type = directory.accessibleClass(name);
      Object provider = create(type);
      if (!service.isInstance(provider)) {
        throw jar.broken(name + " does not implement " + service.getName(), null);
      }
      Module module = type.getModule();
      return new Found<>(
          service.cast(provider), module.isNamed() ? module.getName() : jar.fileName(), false);
    } catch (ClassNotFoundException e) {
      throw jar.broken("it lists the provider " + name + " but has no such class; rebuild it", e);
    } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
      throw jar.broken(name + " must be a public class with a public no-argument constructor", e);
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw jar.broken(explain(name, e.getCause() == null ? e : e.getCause()), e);
    } catch (LinkageError | SecurityException | AssertionError e) {
      throw jar.broken(explain(name, e), e);
    }
  }

  private static @Nullable Object create(Class<?> type)
      throws NoSuchMethodException,
          IllegalAccessException,
          InstantiationException,
          InvocationTargetException {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals("provider")
          && method.getParameterCount() == 0
          && Modifier.isStatic(method.getModifiers())
          && Modifier.isPublic(method.getModifiers())) {
        return method.invoke(null);
      }
    }
    return type.getConstructor().newInstance();
  }

  private static String explain(String name, Throwable failure) {
    if (failure instanceof UnsupportedClassVersionError) {
      return PluginJar.TOO_NEW;
    }
    if (failure instanceof NoClassDefFoundError) {
      return name
          + " needs the missing class "
          + String.valueOf(failure.getMessage()).replace('/', '.')
          + "; put the jar that has it in the same directory";
    }
    return "creating " + name + " failed with " + failure;
  }
}
