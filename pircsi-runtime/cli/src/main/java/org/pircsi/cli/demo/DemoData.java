package org.pircsi.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.format.io.FileErrors;
import org.pircsi.store.PackOptions;

/**
 * Real data that is already on the machine.
 *
 * @param title what the keys are, after their number
 * @param input what to pack
 * @param options how to pack it
 * @param expected the keys to look up, each with the values that it must have
 * @param sample the data's first bytes, for the protocols to fetch from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DemoData(
    String title,
    Path input,
    PackOptions options,
    Map<String, List<byte[]>> expected,
    byte[] sample) {
  private static final int MAX_SAMPLE = 1 << 22;
  private static final long MAX_DIRECTORY = 1L << 30;
  private static final List<String> CHARACTERS = List.of("SNOWMAN", "SLEUTH OR SPY");

  /** Every Java runtime has this table, however small it is. */
  static DemoData unicodeTable(Path scratch) throws IOException {
    StringBuilder table = new StringBuilder("name,code,script\n");
    Map<String, List<byte[]>> expected = new LinkedHashMap<>();
    for (int code = 0; code <= Character.MAX_CODE_POINT; code++) {
      int type = Character.getType(code);
      if (type == Character.UNASSIGNED
          || type == Character.PRIVATE_USE
          || type == Character.SURROGATE) {
        continue;
      }
      String name = Character.getName(code);
      String row = name + "," + codeOf(code) + "," + Character.UnicodeScript.of(code);
      table.append(row).append('\n');
      if (CHARACTERS.contains(name)) {
        expected.put(name, List.of(row.getBytes(UTF_8)));
      }
    }
    expected.put("FLYING SPAGHETTI", List.of());
    byte[] bytes = table.toString().getBytes(UTF_8);
    return new DemoData(
        "Unicode characters, by name",
        Files.write(scratch.resolve("unicode.csv"), bytes),
        PackOptions.table("name"),
        expected,
        Arrays.copyOf(bytes, Math.min(bytes.length, MAX_SAMPLE)));
  }

  private static String codeOf(int code) {
    String digits = Integer.toHexString(code).toUpperCase(Locale.ROOT);
    return "U+" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
  }

  static DemoData files(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw PircsiException.invalid("%s is not a directory; name one, or none", directory);
    }
    try {
      Path root = directory.toRealPath();
      List<Path> files = list(root);
      byte[] sample = sample(files);
      if (sample.length < ProtocolTour.RECORDS) {
        throw PircsiException.invalid(
            "%s has under %d bytes in readable files; name a fuller directory, or none",
            directory, ProtocolTour.RECORDS);
      }
      Map<String, List<byte[]>> expected = new LinkedHashMap<>();
      for (Path file : List.of(files.get(0), files.get(files.size() / 2))) {
        String key = root.relativize(file).toString().replace(File.separatorChar, '/');
        expected.put(key, List.of(Files.readAllBytes(file)));
      }
      String absent = "no/such/file";
      while (Files.exists(root.resolve(absent))) {
        absent += "-";
      }
      expected.put(absent, List.of());
      PackOptions options = PackOptions.directory().withSkipUnreadable();
      return new DemoData("files, by path", root, options, expected, sample);
    } catch (IOException e) {
      throw FileErrors.cannot("read", directory, e);
    }
  }

  /** The readable regular files. The packer notes what else there is. */
  private static List<Path> list(Path root) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          private long bytes;

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && Files.isReadable(file)) {
              files.add(file);
              bytes += attributes.size();
            }
            if (bytes > MAX_DIRECTORY) {
              throw PircsiException.invalid(
                  "%s holds over %s, which is too much for a demo; name a smaller directory",
                  root, Amounts.bytes(MAX_DIRECTORY));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    return files;
  }

  private static byte[] sample(List<Path> files) throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    for (int i = 0; i < files.size() && sample.size() < MAX_SAMPLE; i++) {
      try (InputStream in = Files.newInputStream(files.get(i))) {
        sample.write(in.readNBytes(MAX_SAMPLE - sample.size()));
      }
    }
    return sample.toByteArray();
  }
}
