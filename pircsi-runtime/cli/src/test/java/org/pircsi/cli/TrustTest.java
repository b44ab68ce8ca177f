package org.pircsi.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.server.PircsiServer;

/** A publisher, a mirror and a helper, and the advice that a wallet in trouble gives. */
class TrustTest {
  @TempDir Path folder;
  private Path list;
  private Path database;
  private Path wallet;

  @BeforeEach
  void writeList() throws IOException {
    list =
        Files.write(
            folder.resolve("list"), IntStream.range(0, 500).mapToObj(i -> "k" + i).toList());
    database = folder.resolve("db");
    wallet = folder.resolve("wallet");
  }

  @Test
  void aPinnedWalletTakesHintsFromAHelperWithItsOwnToken() throws IOException {
    Path key = folder.resolve("key");
    pircsi("keygen", "-o", key).succeeds();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
    pircsi("keygen", "-o", key).fails(2, "exists");
    pircsi("pack", list, "--lines", "-o", database, "--sign", key).succeeds();
    Shell forServer = new Shell().withVariable("PIRCSI_TOKEN", "for-the-mirror");
    try (PircsiServer mirror =
            PircsiServer.builder(database).port(0).token("for-the-mirror").start();
        PircsiServer helper =
            PircsiServer.builder(database).port(0).token("for-the-helper").helper().start()) {
      Object[] sync = {
        "sync",
        mirror.uri(),
        "--wallet",
        wallet,
        "--helper",
        helper.uri(),
        "--trust",
        key + ".pub",
        "--lookups",
        2
      };
      forServer.run(sync).fails(3, "helper", "needs a token");
      Shell forBoth = forServer.withVariable("PIRCSI_HELPER_TOKEN", "for-the-helper");
      assertThat(forBoth.run(sync).succeeds().out())
          .contains("from the helper", "signed by the key");
      assertThat(pircsi("status", "--wallet", wallet).succeeds().out())
          .contains(helper.uri().toString(), "publisher's key")
          .containsPattern("answers +verified");

      List<Object> get = new ArrayList<>(List.of("get", "--wallet", wallet));
      IntStream.range(0, 500).forEach(i -> get.add("k" + i));
      assertThat(forBoth.run(get.toArray()).succeeds().out()).hasLineCount(500);
      forBoth.run("get", "--wallet", wallet, "absent").exits(1);
      forBoth.run("get", "--wallet", wallet, "--server", helper.uri(), "k1").fails(2, "both");
      forBoth.run("sync", "--wallet", wallet, "--trust", key).fails(2, "private key");
    }
  }

  @Test
  void aServerThatIsNoHelperSaysSo() {
    pircsi("pack", list, "--lines", "-o", database).succeeds();
    try (PircsiServer plain = PircsiServer.builder(database).port(0).start()) {
      pircsi("sync", database, "--wallet", wallet, "--helper", plain.uri()).fails(3, "--helper");
    }
    pircsi("sync", database, "--wallet", wallet, "--verify", "--no-verify").fails(2, "not both");
  }

  @Test
  void theAdviceAfterARepackOrARestoreCanBeFollowed() throws IOException {
    pircsi("pack", list, "--lines", "-o", database).succeeds();
    pircsi("sync", database, "--wallet", wallet).succeeds();
    Files.delete(database);
    pircsi("pack", list, "--lines", "-o", database).succeeds();
    followAdviceOfGet();

    Path backup = Files.copy(wallet, folder.resolve("backup"));
    pircsi("get", "--wallet", wallet, "k1").succeeds();
    Files.copy(backup, wallet, REPLACE_EXISTING);
    assertThat(pircsi("status", "--wallet", wallet).succeeds().err()).contains("restored backup");
    followAdviceOfGet();
  }

  private void followAdviceOfGet() {
    String error = pircsi("get", "--wallet", wallet, "k1").fails(2, "pircsi sync ").err().strip();
    pircsi((Object[]) error.substring(error.lastIndexOf("sync --wallet")).split(" ", -1))
        .succeeds();
    assertThat(pircsi("get", "--wallet", wallet, "k1").succeeds().err()).isEmpty();
  }
}
