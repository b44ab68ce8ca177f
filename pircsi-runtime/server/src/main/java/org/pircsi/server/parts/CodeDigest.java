package org.pircsi.server.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.pircsi.format.io.Sha256;

/** Tells one build of a scheme from another, so that none answers from the other's state. */
final class CodeDigest {
  /** Taken once: a jar that is replaced under a running server is not the code that runs. */
  private static final ClassValue<byte[]> DIGESTS =
      new ClassValue<>() {
        @Override
        protected byte[] computeValue(Class<?> type) {
          return compute(type);
        }
      };

  private CodeDigest() {}

  /** A digest of a class's name and of the jar or directory that it came from, dates aside. */
  static byte[] of(Class<?> type) {
    return DIGESTS.get(type).clone();
  }

  private static byte[] compute(Class<?> type) {
    MessageDigest digest = Sha256.create();
    digest.update(type.getName().getBytes(UTF_8));
    try {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      if (source == null
          || source.getLocation() == null
          || !source.getLocation().getProtocol().equals("file")) {
        addClass(type, digest);
      } else {
        Path home = Path.of(source.getLocation().toURI());
        if (Files.isDirectory(home)) {
          addDirectory(home, digest);
        } else {
          addJar(home, digest);
        }
      }
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      // Code that cannot be identified matches no saved state.
      digest.update(ByteBuffer.allocate(Long.BYTES).putLong(0, System.nanoTime()));
    }
    return digest.digest();
  }

  private static void addJar(Path jar, MessageDigest digest) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        if (!entry.getName().startsWith("META-INF/maven/")) {
          String line = entry.getName() + " " + entry.getSize() + " " + entry.getCrc() + "\n";
          digest.update(line.getBytes(UTF_8));
        }
      }
    }
  }

  /** The directory may be a working directory, with databases in it. */
  private static void addDirectory(Path directory, MessageDigest digest) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
  }

  /** For a jar inside a jar, or a linked run-time image. */
  private static void addClass(Class<?> type, MessageDigest digest) throws IOException {
    String name = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("no class file");
      }
      digest.update(in.readAllBytes());
    }
    digest.update(String.valueOf(type.getPackage().getImplementationVersion()).getBytes(UTF_8));
    if (type.getModule().isNamed()) {
      digest.update(type.getModule().getDescriptor().toNameAndVersion().getBytes(UTF_8));
    }
  }
}
