package org.pircsi.server.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeDigestTest {
  static final class Plugin {}

  @TempDir Path directory;

  @Test
  void anyChangeInTheJarCountsButItsDatesAndNameDoNot() throws Exception {
    byte[] digest = digestOfJar("a.jar", 0, 1);
    assertThat(digestOfJar("b.jar", 1_700_000_000_000L, 1)).isEqualTo(digest);
    assertThat(digestOfJar("c.jar", 0, 2)).isNotEqualTo(digest);
  }

  private byte[] digestOfJar(String name, long time, int otherContent) throws Exception {
    Path jar = directory.resolve(name);
    String classFile = Plugin.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream in = Plugin.class.getResourceAsStream("/" + classFile)) {
      ZipEntry entry = new ZipEntry(classFile);
      entry.setTime(time);
      zip.putNextEntry(entry);
      in.transferTo(zip);
      zip.putNextEntry(new ZipEntry("Other.class"));
      zip.write(otherContent);
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      return CodeDigest.of(loader.loadClass(Plugin.class.getName()));
    }
  }
}
