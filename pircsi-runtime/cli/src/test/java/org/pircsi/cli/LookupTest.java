package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.attribute.PosixFilePermissions.fromString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.cli.Shell.Outcome;
import org.pircsi.cli.frame.Console;
import org.pircsi.server.PircsiServer;

/** The life of a database and a wallet: pack, plan, sync, get, status, update and verify. */
class LookupTest {
  @TempDir Path folder;
  private Path input;
  private Path database;
  private Path wallet;

  @BeforeEach
  void name() {
    input = folder.resolve("input");
    database = folder.resolve("db");
    wallet = folder.resolve("my wallet");
  }

  @Test
  void aSetPrintsTheKeysThatItHas() throws IOException {
    publish("alpha\n-dash\n@file\ntwo words\n", "--lines");
    assertThat(get("two words", "@file", "--", "-dash").succeeds().out())
        .isEqualTo("two words\n@file\n-dash\n");
    Outcome mixed = get("beta", "alpha").exits(1);
    assertThat(mixed.out()).isEqualTo("alpha\n");
    assertThat(mixed.err()).isEqualTo("not found: 1 of 2 keys\n");
    assertThat(get("alpha", "--stats").err()).contains("protocol", "bytes up", "bytes down", "ms");
    get().fails(2, "--keys-from");
    get("alpha", "--index", 0).fails(2, "not both");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true"
  })
  void keysAreReadAsPackReadsThem(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "é\r\n\r\n b \rc\nd";
    byte[] saved = text.getBytes(Charset.forName(charset));
    Files.write(input, saved);
    publish("--lines");
    assertThat(get("--keys-from", input).succeeds().out()).isEqualTo("é\n b \nc\nd\n");
    Outcome piped = new Shell().withInput(saved).run("get", "--wallet", wallet, "--keys-from", "-");
    assertThat(piped.succeeds().out()).isEqualTo("é\n b \nc\nd\n");
  }

  @Test
  void keysThatAreNotUtf8AreTakenAsTheyAreWithANote() throws IOException {
    Files.writeString(input, "café\ntea\n", ISO_8859_1);
    publish("--lines");
    Outcome found = get("--keys-from", input).succeeds();
    assertThat(input).hasBinaryContent(found.bytes());
    assertThat(found.err()).contains("1 key not in UTF-8").doesNotContain("caf");
    assertThat(get("--keys-from", Files.writeString(input, "tea")).succeeds().err()).isEmpty();
    Files.write(input, new byte[] {'P', 'K', 3, 4});
    get("--keys-from", input).fails(2, "zip data is damaged");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNewOutputIsPrivateAndAnOldOneKeepsItsPermissions() throws IOException {
    publish("a\nb\n", "--lines");
    Path out = folder.resolve("out");
    get("a", "-o", out).succeeds();
    assertThat(Files.getPosixFilePermissions(out)).isEqualTo(fromString("rw-------"));
    Files.setPosixFilePermissions(out, fromString("rw-rw-rw-"));
    get("b", "-o", out).succeeds();
    assertThat(Files.getPosixFilePermissions(out)).isEqualTo(fromString("rw-rw-rw-"));

    Path side = folder.resolve("side");
    Path record = folder.resolve("record");
    pircsi("pack", input, "--record-size", 1, "-o", database).succeeds();
    pircsi("mix", database, "--size", 1, "--without", 0, "-o", side).succeeds();
    pircsi("retrieve", database, "--side-info", side, "--index", 0, "-o", record).succeeds();
    assertThat(Files.getPosixFilePermissions(record)).isEqualTo(fromString("rw-------"));
  }

  @Test
  void catchingUpReachesANewRecord() throws IOException {
    publish("ab".repeat(100), "--record-size", 2);
    pircsi("update", database, Files.writeString(input, "ab".repeat(100) + "cd")).succeeds();
    get("--index", 100).fails(2, "out of range");
    assertThat(get("--catch-up", "--index", 100).succeeds().out()).isEqualTo("cd");
  }

  @Test
  void anUpdateWithoutKeysIsRefusedUnlessAllowed() throws IOException {
    publish("a\n", "--lines");
    byte[] before = Files.readAllBytes(database);
    assertThat(pircsi("update", database, Files.writeString(input, "")).exits(2).err())
        .contains("is empty", "no keys", "--allow-empty");
    assertThat(database).hasBinaryContent(before);
    pircsi("update", database, input, "--allow-empty").succeeds();
    get("a").exits(1);
    assertThat(pircsi("update", database, input).succeeds().out()).contains("nothing changed");
  }

  @Test
  void aTokenFileHoldsOneShortLine() throws IOException {
    publish("a\n", "--lines");
    Path token = folder.resolve("token");
    get("a", "--token-file", token).fails(2, "cannot read");
    get("a", "--token-file", Files.writeString(token, "one\ntwo\n")).fails(2, "one line, not 2");
    get("a", "--token-file", Files.writeString(token, " \n")).fails(2, "one line, not 0");
    get("a", "--token-file", Files.writeString(token, "\n".repeat(70_000))).fails(2, "64 KiB");
  }

  @Test
  void aTablePrintsEveryRowOfAKey() throws IOException {
    publish("id,name\n007,Bond\n7,Seven\n007,\"James, B\"\n", "--key", "id");
    assertThat(get("007").succeeds().out()).isEqualTo("007,Bond\n007,\"James, B\"\n");
    assertThat(get("--json", "7", "8\"").exits(1).out().lines())
        .containsExactly(
            "{\"key\":\"7\",\"found\":true,\"values\":[\"7,Seven\"],"
                + "\"rows\":[{\"id\":\"7\",\"name\":\"Seven\"}]}",
            "{\"key\":\"8\\\"\",\"found\":false,\"values\":[],\"rows\":[]}");
  }

  @Test
  void everyTableFlagReachesThePacker() throws IOException {
    Files.writeString(input, "title\nName|Note\nCAFÉ|\"x\n", ISO_8859_1);
    publish(
        new Object[] {
          "--key",
          "Name",
          "--format",
          "csv",
          "--delimiter",
          "|",
          "--no-quotes",
          "--header-line",
          2,
          "--encoding",
          "latin1",
          "--ignore-case",
          "--normalize",
          "nfc",
          "--record-size",
          77
        });
    assertThat(get("cafe\u0301").succeeds().out()).startsWith("CAFÉ").contains("\"x");
    assertThat(pircsi("info", database).out()).containsPattern("record size +77\n");
  }

  @Test
  void packSaysWhatIsMissing() throws IOException {
    pircsi("pack", input, "-o", database).fails(2, "no such file");
    Files.writeString(input, "a\n");
    pircsi("pack", input, "-o", database).fails(2, "--lines", "--key", "--record-size");
    pircsi("pack", input, "--lines", "--key", 1, "-o", database).fails(2, "not both");
    pircsi("pack", input, "--lines", "--no-header", "-o", database).fails(2, "--no-header");
    pircsi("pack", input, "--key", 1, "--encoding", "x y", "-o", database).fails(2, "UTF-8");
    pircsi("pack", input, "--key", 1, "--delimiter", "", "-o", database).fails(2, "one character");
    assertThat(database).doesNotExist();
  }

  @Test
  void filesComeBackExactlyExceptOnATerminal() throws IOException {
    byte[] hostile = {'a', 0x1B, '[', '2', 'J', (byte) 0xFF, '\r', '\n', '\t', 0};
    Files.write(Files.createDirectories(input.resolve("sub")).resolve("f"), hostile);
    Files.write(input.resolve("empty"), new byte[0]);
    publish(new Object[0]);
    assertThat(get("sub/f", "empty").succeeds().bytes()).isEqualTo(hostile);
    assertThat(get("sub/f", "--json").out()).contains("[{\"base64\":\"YRtbMkr/DQoJAA==\"}]");
    Shell terminal = new Shell().withTerminal(Console.Stream.OUT);
    assertThat(terminal.run("get", "--wallet", wallet, "sub/f").out())
        .isEqualTo("a\\x1b[2J\\xff\r\n\t\\x00\n");
    Path out = folder.resolve("out");
    terminal.run("get", "--wallet", wallet, "sub/f", "-o", out).succeeds();
    get("absent", "-o", out).exits(1);
    assertThat(out).hasBinaryContent(hostile);
  }

  @Test
  void recordsComeBackInTheOrderAsked() throws IOException {
    publish("aabbccdd", "--record-size", 2);
    assertThat(get("--index", 3, "--index", 0, "--index", 3).succeeds().out()).isEqualTo("ddaadd");
    assertThat(get("--index", 1, "--json").out()).isEqualTo("{\"index\":1,\"value\":\"bb\"}\n");
    get("--index", 4).fails(2, "0 to 3");
    get("key").fails(2, "index");
  }

  @Test
  void aRefusalSpendsNoHint() throws IOException {
    publish("a\nb\n", "--lines");
    int hints = status("hints left");
    get("a", "-o", folder.resolve("missing/out")).fails(2, "cannot write");
    get("a", "-o", wallet).fails(2, "overwrite");
    get("a", "-o", database).fails(2, "overwrite");
    get("--keys-from", folder.resolve("missing")).fails(2, "cannot read");
    Files.writeString(input, "a\n".repeat(status("lookups left") + 1));
    get("--keys-from", input).fails(3, "sync");
    assertThat(status("hints left")).isEqualTo(hints);
  }

  @Test
  void aWalletWarnsWorksToTheLastHintAndTopsUp() throws IOException {
    publish("x".repeat(100), "--record-size", 1);
    int planned = status("planned lookups left");
    int left = status("lookups left");
    assertThat(get(indices(planned - 1)).succeeds().err()).isEmpty();
    String advice = "pircsi sync --wallet '" + wallet + "'";
    assertThat(get(indices(1)).succeeds().err()).contains("planned lookups are used", advice);
    assertThat(get(indices(left - planned)).succeeds().err()).contains("used up", advice);
    get(indices(1)).fails(3, "sync");
    pircsi("sync", "--wallet", wallet).succeeds();
    assertThat(status("lookups left")).isEqualTo(left);
    pircsi("sync", "--wallet", folder.resolve("none")).fails(2, "name a server");
  }

  @Test
  void aWalletFollowsAnUpdateOnAServerThatWantsAToken() throws IOException {
    List<String> keys = new ArrayList<>(IntStream.range(0, 5000).mapToObj(i -> "k" + i).toList());
    pircsi("pack", Files.write(input, keys), "--lines", "-o", database).succeeds();
    Path token = Files.writeString(folder.resolve("token"), "\uFEFFsesame\r\n\r\n \t\r\n");
    try (PircsiServer server = PircsiServer.builder(database).port(0).token("sesame").start()) {
      pircsi("sync", server.uri(), "--wallet", wallet).fails(3, "token");
      pircsi("sync", server.uri(), "--wallet", wallet, "--token-file", token).succeeds();
      assertThat(pircsi("update", database, input).succeeds().out()).contains("nothing changed");
      keys.set(0, "new");
      assertThat(pircsi("update", database, Files.write(input, keys)).succeeds().out())
          .contains("published version 2");
      Outcome local = get("new", "k0", "--server", database).exits(1);
      assertThat(local.out()).isEqualTo("new\n");
      assertThat(local.err()).contains("caught up with version 2");
      Shell shell = new Shell().withVariable("PIRCSI_TOKEN", "sesame");
      assertThat(shell.run("get", "--wallet", wallet, "k1").succeeds().out()).isEqualTo("k1\n");
      assertThat(pircsi("status", "--wallet", wallet).out()).contains(server.uri().toString());
      pircsi("serve", database, "--port", server.uri().getPort()).fails(3, "port");
      pircsi("info", server.uri(), "--ca-cert", token).fails(2, "no certificate");
    }
  }

  @Test
  void verifyNamesDamage() throws IOException {
    publish("x".repeat(10_000), "--record-size", 100);
    assertThat(pircsi("verify", database).succeeds().out()).contains("intact", "100 records");
    byte[] bytes = Files.readAllBytes(database);
    bytes[bytes.length / 2] ^= 1;
    pircsi("verify", Files.write(folder.resolve("bad"), bytes)).fails(2, "damaged");
  }

  @Test
  void planSaysWhenAWalletDoesNotPay() {
    assertThat(pircsi("plan", "--messages", 100, "--record-size", 8).succeeds().out())
        .contains("Keeping the whole database (800 B) would be cheaper");
    assertThat(pircsi("plan", "--messages", 1 << 20, "--record-size", 256).succeeds().out())
        .containsPattern("planned lookups +18,432")
        .doesNotContain("cheaper");
    pircsi("plan", "--messages", 100).fails(2, "--record-size");
    pircsi("plan", "--messages", 0, "--record-size", 1).fails(2, "1 to");
  }

  @Test
  void theDemoTakesADirectory() throws IOException {
    Files.createDirectory(input);
    pircsi("demo", input).fails(2, "fuller directory");
    for (int i = 0; i < 9; i++) {
      Files.writeString(input.resolve("file" + i), "text ".repeat(40 * i));
    }
    String out = pircsi("demo", input).succeeds().out();
    assertThat(out).contains("9 files", "800 B, identical", "absent");
    assertThat(out.lines().filter(line -> line.endsWith("correct"))).hasSize(8);
  }

  private void publish(String text, Object flag, Object... more) throws IOException {
    Files.writeString(input, text, UTF_8);
    publish(join(List.of(flag), more));
  }

  private void publish(String flag) {
    publish(new Object[] {flag});
  }

  private void publish(Object[] flags) {
    pircsi(join(List.of("pack", input, "-o", database), flags)).succeeds();
    pircsi("sync", database, "--wallet", wallet, "--lookups", 20).succeeds();
  }

  private Outcome get(Object... args) {
    return pircsi(join(List.of("get", "--wallet", wallet), args));
  }

  private int status(String row) {
    String table = pircsi("status", "--wallet", wallet).succeeds().out();
    Matcher number = Pattern.compile("(?m)^" + row + " +([\\d,]+)").matcher(table);
    assertThat(number.find()).as(table).isTrue();
    return Integer.parseInt(number.group(1).replace(",", ""));
  }

  private static Object[] indices(int count) {
    return IntStream.range(0, count).mapToObj(i -> "--index=" + (i % 100)).toArray();
  }

  private static Object[] join(List<Object> first, Object[] rest) {
    List<Object> all = new ArrayList<>(first);
    all.addAll(List.of(rest));
    return all.toArray();
  }
}
