package org.pircsi.core.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.pircsi.api.algebra.FieldProvider;

/** Compiles plugins and packs them. A field provider is the smallest service to write. */
final class Jars {
  static final String SERVICES = "META-INF/services/" + FieldProvider.class.getName();

  private Jars() {}

  static String provider(String packageName, String members, String name) {
    return (packageName.isEmpty() ? "" : "package " + packageName + ";")
        + """
        public class Plug implements org.pircsi.api.algebra.FieldProvider {
          %s
          public String name() { return %s; }
          public java.util.Optional<org.pircsi.api.algebra.Field> field(int order) {
            return java.util.Optional.empty();
          }
        }
        """
            .formatted(members, name);
  }

  /** Returns the class files by path. */
  static Map<String, byte[]> compile(Path scratch, Map<String, String> sources) throws IOException {
    Path in = Files.createTempDirectory(scratch, "in");
    Path out = Files.createTempDirectory(scratch, "out");
    String path = sources.containsKey("module-info.java") ? "--module-path" : "--class-path";
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-d", "" + out, path, "" + locationOf(FieldProvider.class)));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = in.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      arguments.add("" + Files.writeString(file, source.getValue()));
    }
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(writer, writer, arguments.toArray(String[]::new))).as("" + log).isZero();
    Map<String, byte[]> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        classes.put(out.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return classes;
  }

  static Map<String, byte[]> listing(String provider, Map<String, byte[]> entries) {
    Map<String, byte[]> all = new TreeMap<>(entries);
    all.put(SERVICES, (provider + " # a comment\r\n").getBytes(UTF_8));
    return all;
  }

  static void write(Path jar, Map<String, byte[]> entries) throws IOException {
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }

  static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
