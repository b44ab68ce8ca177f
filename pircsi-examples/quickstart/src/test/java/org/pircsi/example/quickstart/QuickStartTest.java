package org.pircsi.example.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

class QuickStartTest {
  @Test
  void looksUpAKeyOverHttp(@TempDir Path folder) throws Exception {
    Path list = Files.writeString(folder.resolve("list.txt"), "letmein\nhunter2\n");
    Path database = folder.resolve("list.db");
    Packer.pack(list, database, PackOptions.lines(), PackListener.SILENT);
    try (PircsiServer server = PircsiServer.builder(database).port(0).start()) {
      String url = server.uri().toString();
      assertThat(outputOf(() -> QuickStart.main(new String[] {url, "hunter2"})))
          .isEqualTo("listed");
      assertThat(outputOf(() -> QuickStart.main(new String[] {url, "hunter3"})))
          .isEqualTo("not listed");
    }
  }

  @Test
  void retrievesOneRecord() {
    assertThat(outputOf(() -> OneRetrieval.main(new String[0]))).isEqualTo("dog at rate 0.5");
  }

  @ParameterizedTest
  @CsvSource({"QuickStart,README.md", "QuickStart,docs/library.md", "OneRetrieval,docs/library.md"})
  void theManualShowsThisCode(String example, String page) throws IOException {
    String source =
        Files.readString(Path.of("src/main/java/org/pircsi/example/quickstart", example + ".java"));
    assertThat(Files.readString(Path.of("../..", page)))
        .contains(source.substring(source.indexOf("import ")));
  }

  private static String outputOf(Runnable program) {
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, UTF_8));
    try {
      program.run();
    } finally {
      System.setOut(original);
    }
    return captured.toString(UTF_8).strip();
  }
}
