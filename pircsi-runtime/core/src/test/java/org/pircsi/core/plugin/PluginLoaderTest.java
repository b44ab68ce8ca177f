package org.pircsi.core.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.FieldProvider;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.catalog.Found;

/** Each case runs with the API on the class path, and again with it in a module layer. */
class PluginLoaderTest {
  private static final String MODULE =
      """
      module my.plug {
        requires org.pircsi.api;
        %s
        provides org.pircsi.api.algebra.FieldProvider with my.Plug;
      }
      """;

  @TempDir static Path scratch;
  private static Map<String, byte[]> modular;
  private static Map<String, byte[]> dependent;
  private static Map<String, byte[]> library;

  @TempDir Path plugins;

  @BeforeAll
  static void compile() throws IOException {
    modular = compileModule("");
    dependent =
        Jars.compile(
            scratch,
            Map.of(
                "uses/Plug.java",
                Jars.provider("uses", "final String name = lib.Names.pick();", "name"),
                "lib/Names.java",
                "package lib; public class Names { public static String pick() {return \"d\";}}"));
    library = Map.of("lib/Names.class", dependent.remove("lib/Names.class"));
    dependent = Jars.listing("uses.Plug", dependent);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void loadsModularAndPlainJarsWithTheirLibraries(boolean layered) throws Throwable {
    Jars.write(plugins.resolve("a.jar"), modular);
    Jars.write(plugins.resolve("plain-1.0.jar"), dependent);
    Jars.write(plugins.resolve("lib.jar"), library);
    Files.writeString(plugins.resolve("._a.jar"), "left by macOS");
    Files.writeString(plugins.resolve("README.txt"), "no jar");

    assertThat(load(layered))
        .isEqualTo(
            layered ? List.of("m my.plug", "d plain") : List.of("m a.jar", "d plain-1.0.jar"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void loadsJarsThatCanBeNoModules(boolean layered) throws Throwable {
    Map<String, byte[]> unnamed =
        Jars.compile(scratch, Map.of("Plug.java", Jars.provider("", "", "\"u\"")));
    Jars.write(plugins.resolve("2 new (copy).jar"), dependent);
    Jars.write(plugins.resolve("a.jar"), modular);
    Jars.write(plugins.resolve("lib.jar"), library);
    Jars.write(plugins.resolve("top.jar"), Jars.listing("Plug", unnamed));

    assertThat(load(layered)).containsExactly("d 2 new (copy).jar", "m a.jar", "u top.jar");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void loadsJarsThatSplitAPackage(boolean layered) throws Throwable {
    Jars.write(plugins.resolve("plain.jar"), dependent);
    Jars.write(plugins.resolve("lib.jar"), library);
    Jars.write(plugins.resolve("again.jar"), library);

    assertThat(load(layered)).containsExactly("d plain.jar");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void namesABrokenJarWithTheReason(boolean layered) throws IOException {
    Files.writeString(plugins.resolve("bad.jar"), "<html>404</html>");
    assertBroken(layered, "is no intact jar");

    Jars.write(plugins.resolve("bad.jar"), dependent);
    assertBroken(layered, "needs the missing class lib.Names");

    Jars.write(plugins.resolve("bad.jar"), Jars.listing("gone.Plug", library));
    assertBroken(layered, "lists the provider gone.Plug but has no such class");

    Jars.write(plugins.resolve("bad.jar"), Jars.listing("lib.Names", library));
    assertBroken(layered, "lib.Names does not implement");

    Jars.write(plugins.resolve("bad.jar"), fromTheFuture(modular, "my/Plug.class"));
    assertBroken(layered, "compiled for a newer Java");

    Jars.write(plugins.resolve("bad.jar"), fromTheFuture(modular, "module-info.class"));
    assertBroken(layered, "compiled for a newer Java");

    Jars.write(
        plugins.resolve("bad.jar"), Map.of("org/pircsi/api/protocol/Protocol.class", new byte[1]));
    assertBroken(layered, "holds a copy of pircsi-api");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "public Plug() { throw new IllegalStateException(\"no licence\"); }",
        "static { if (true) throw new IllegalStateException(\"no licence\"); }",
        "public static Plug provider() { throw new IllegalStateException(\"no licence\"); }"
      })
  void namesAProviderThatFailsToStart(String member) throws IOException {
    Map<String, byte[]> classes =
        Jars.compile(scratch, Map.of("my/Plug.java", Jars.provider("my", member, "\"x\"")));
    Jars.write(plugins.resolve("bad.jar"), Jars.listing("my.Plug", classes));

    assertBroken(false, "creating my.Plug failed with java.lang.IllegalStateException: no licence");
  }

  @Test
  void namesAMissingModule() throws IOException {
    Map<String, byte[]> classes = compileModule("requires java.sql;");
    byte[] descriptor = classes.get("module-info.class");
    String text = new String(descriptor, ISO_8859_1);
    descriptor[text.indexOf("java.sql")] = 'l';
    Jars.write(plugins.resolve("bad.jar"), classes);

    assertBroken(true, "requires the missing module lava.sql");
  }

  @Test
  void checksTheDirectories() throws IOException {
    assertThat(PluginLoader.of(List.of(plugins)).load(FieldProvider.class)).isEmpty();
    Jars.write(plugins.resolve("a.jar"), modular);

    assertThat(PluginLoader.of(List.of(plugins, plugins.resolve("."))).load(FieldProvider.class))
        .hasSize(1);
    assertThatThrownBy(() -> PluginLoader.of(List.of(plugins.resolve("a.jar"))))
        .hasMessageContaining("is not a directory");
    assertThatThrownBy(() -> PluginLoader.of(List.of(plugins.resolve("none"))))
        .hasMessageContaining("no such file or directory");
    Files.writeString(plugins.resolve("b.jar"), "");
    assertThatThrownBy(() -> PluginLoader.of(List.of(plugins)))
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(Reason.PLUGIN));
  }

  private void assertBroken(boolean layered, String reason) {
    assertThatThrownBy(() -> load(layered)).hasMessageContainingAll("bad.jar: ", reason);
  }

  /** Returns each provider's name and source. Reflection reaches a second copy of the loader. */
  private List<String> load(boolean layered) throws Throwable {
    ClassLoader loader = layered ? overModularApi() : getClass().getClassLoader();
    Class<?> type = loader.loadClass(PluginLoader.class.getName());
    Class<?> service = loader.loadClass(FieldProvider.class.getName());
    try {
      Object opened = type.getMethod("of", List.class).invoke(null, List.of(plugins));
      List<String> found = new ArrayList<>();
      for (Object loaded : (List<?>) type.getMethod("load", Class.class).invoke(opened, service)) {
        Object provider = loaded.getClass().getMethod("service").invoke(loaded);
        Object source = loaded.getClass().getMethod("source").invoke(loaded);
        found.add(service.getMethod("name").invoke(provider) + " " + source);
      }
      return found;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static ClassLoader overModularApi() throws IOException {
    ModuleFinder api = ModuleFinder.of(Jars.locationOf(FieldProvider.class));
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(api, ModuleFinder.of(), Set.of("org.pircsi.api"));
    ModuleLayer layer =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader());
    URL[] runtime = {
      Jars.locationOf(PluginLoader.class).toUri().toURL(),
      Jars.locationOf(Found.class).toUri().toURL()
    };
    return new URLClassLoader(runtime, layer.findLoader("org.pircsi.api"));
  }

  private static Map<String, byte[]> compileModule(String directive) throws IOException {
    return Jars.compile(
        scratch,
        Map.of(
            "module-info.java",
            MODULE.formatted(directive),
            "my/Plug.java",
            Jars.provider("my", "", "\"m\"")));
  }

  private static Map<String, byte[]> fromTheFuture(Map<String, byte[]> entries, String name) {
    Map<String, byte[]> changed = new TreeMap<>(entries);
    changed.put(name, entries.get(name).clone());
    changed.get(name)[7] = 127;
    return changed;
  }
}
