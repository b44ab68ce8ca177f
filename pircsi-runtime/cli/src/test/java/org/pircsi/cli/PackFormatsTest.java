package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackFormatsTest {
  @TempDir Path folder;

  private Path database() {
    return folder.resolve("db");
  }

  @Test
  void formatAloneSaysHowToReadASet() throws IOException {
    Path list = Files.writeString(folder.resolve("list"), "[\"a.example\", \"A.example\"]");
    assertThat(pircsi("pack", list, "--format", "json", "-o", database()).succeeds().out())
        .startsWith("packed 2 keys");
    assertThat(pircsi("pack", list, "--format", "DOMAINS", "-o", database()).succeeds().out())
        .startsWith("packed 1 key");
    pircsi("pack", list, "--format", "hibp", "-o", database()).fails(2, "line 1", "SHA-1");
    pircsi("pack", list, "--format", "hibp", "--key", "a", "-o", database()).fails(2, "no --key");
    pircsi("pack", list, "--format", "xlsx", "-o", database()).fails(2, "--key COLUMN");
    pircsi("pack", list, "--format", "yaml", "-o", database()).fails(2, "hibp, domains");
  }

  @Test
  void aDashIsStandardInput() throws Exception {
    Process pack =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "pack",
                "-",
                "--lines",
                "-o",
                database().toString())
            .redirectErrorStream(true)
            .start();
    try (OutputStream in = new GZIPOutputStream(pack.getOutputStream())) {
      in.write("a\nb\n".getBytes(UTF_8));
    }
    assertThat(new String(pack.getInputStream().readAllBytes(), UTF_8)).contains("packed 2 keys");
    assertThat(pack.waitFor()).isZero();
  }
}
