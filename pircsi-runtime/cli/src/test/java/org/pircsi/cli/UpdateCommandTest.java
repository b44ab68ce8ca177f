package org.pircsi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.cli.Shell.Outcome;

class UpdateCommandTest {
  private static final String HUNTER2 = "F3BBBD66A63D4BF1747940578EC3D0103530E21D";
  private static final String PASSWORD = "5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8";

  @TempDir Path folder;
  private Path database;

  @BeforeEach
  void pack() throws IOException {
    database = folder.resolve("db");
    pircsi("pack", file("list", "a\nb\nc\nd\n"), "--lines", "-o", database).succeeds();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aLossIsTriedRefusedOrWarnedOf() throws IOException {
    Path cut = file("cut", "a\nb\ne\n");
    assertThat(pircsi("update", database, cut, "--dry-run").succeeds().out())
        .contains("would publish version 2", "1 key added, 0 changed, 2 removed");
    pircsi("update", database, cut, "--max-loss", "49.9%").fails(2, "2 of 4 keys");
    pircsi("update", database, cut, "--max-loss", "half").fails(2, "percentage");
    Outcome done = pircsi("update", database, cut, "--max-loss", "50").succeeds();
    assertThat(done.out()).contains("published version 2", "1 key added, 0 changed, 2 removed");
    assertThat(done.err()).contains("warning", "50.0%");
  }

  @Test
  void itTakesAnInputOrChanges() throws IOException {
    Path keys = file("keys", "e\n");
    pircsi("update", database).fails(2, "--add");
    pircsi("update", database, keys, "--add", keys).fails(2, "not both");
    pircsi("update", database, "--add", keys, "--remove", keys).fails(2, "same file");
    pircsi("update", database, "--remove", folder.resolve("missing")).fails(2, "missing");
  }

  @Test
  void aWalletFollowsChangesToSignedHashes() throws IOException {
    Path key = folder.resolve("key");
    Path wallet = folder.resolve("wallet");
    Path hashes = file("hashes", HUNTER2 + ":17\r\n" + PASSWORD + ":9");
    pircsi("keygen", "-o", key).succeeds();
    pircsi("pack", hashes, "--format", "hibp", "-o", database).succeeds();
    pircsi("sync", database, "--wallet", wallet).succeeds();
    pircsi("update", database, "--sign", key).succeeds();
    assertThat(pircsi("info", database).succeeds().out())
        .contains("SHA-1", "at most 2^-32 a lookup (now at most 2^-51)", "signed by");
    Path added = file("added", HUNTER2 + ":18");
    Path removed = file("removed", PASSWORD);
    pircsi("update", database, "--add", added).fails(2, "--sign");
    pircsi("update", database, "--add", added, "--remove", removed, "--sign", key).succeeds();
    assertThat(pircsi("get", "--wallet", wallet, "hunter2", "password").exits(1).out())
        .isEqualTo("hunter2\t18\n");
  }
}
