package org.pircsi.format.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.pircsi.api.error.PircsiException;

/** One line of a file in docs/vectors, which the TypeScript client is held to as well. */
record Vector(String place, Map<String, String> fields) {
  static List<Vector> read(String file, String name) {
    List<String> lines;
    try {
      lines = Files.readAllLines(Path.of("../../docs/vectors", file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Vector> vectors = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith(name + " ")) {
        Map<String, String> fields = new HashMap<>();
        Arrays.stream(lines.get(i).split(" "))
            .skip(1)
            .map(field -> field.split("=", 2))
            .forEach(field -> fields.put(field[0], field[1]));
        vectors.add(new Vector(file + ":" + (i + 1), fields));
      }
    }
    assertThat(vectors).isNotEmpty();
    return vectors;
  }

  /** A test for each line. If the line names an error, the check must fail for that reason. */
  static Stream<DynamicTest> each(String file, String name, ThrowingConsumer<Vector> check) {
    return DynamicTest.stream(
        read(file, name).stream(),
        Vector::place,
        vector -> {
          if (vector.has("error")) {
            assertThatThrownBy(() -> check.accept(vector))
                .isInstanceOfSatisfying(
                    PircsiException.class,
                    e -> assertThat(e.reason().name()).isEqualTo(vector.text("error")));
          } else {
            check.accept(vector);
          }
        });
  }

  static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  static String hex(List<byte[]> list) {
    return String.join(",", list.stream().map(Vector::hex).toList());
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  String text(String field) {
    assertThat(fields).containsKey(field);
    return fields.get(field);
  }

  int integer(String field) {
    return Integer.parseInt(text(field));
  }

  byte[] bytes(String field) {
    return HexFormat.of().parseHex(text(field));
  }

  List<byte[]> list(String field) {
    return Arrays.stream(text(field).split(",", -1)).map(HexFormat.of()::parseHex).toList();
  }
}
