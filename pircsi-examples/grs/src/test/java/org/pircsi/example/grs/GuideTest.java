package org.pircsi.example.grs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuideTest {
  private static final String GUIDE = "../../docs/write-a-protocol.md";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/main/java/org/pircsi/example/grs/Grs.java",
        "src/main/java/module-info.java",
        "src/test/java/org/pircsi/example/grs/GrsTest.java"
      })
  void showsThisModulesCode(String file) throws IOException {
    // Null-marking is this repository's habit, which a plugin need not share.
    String code = read(file).replace("  requires static org.jspecify;\n", "");

    assertThat(read(GUIDE)).contains("`" + file + "`:\n\n```java\n" + code + "```\n");
  }

  @Test
  void dependsOnThisVersion() throws IOException {
    Matcher version = Pattern.compile("<version>(.*)</version>").matcher(read("pom.xml"));

    assertThat(version.find()).isTrue();
    assertThat(read(GUIDE)).contains("<pircsi.version>" + version.group(1) + "</pircsi.version>");
  }

  private static String read(String file) throws IOException {
    return Files.readString(Path.of(file)).replace("\r\n", "\n");
  }
}
