package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.cli.Shell.Outcome;
import org.pircsi.cli.frame.Console;
import org.pircsi.server.PircsiServer;

/** {@code get} at a server, by each scheme, and the commands that explain the choice. */
class NoWalletTest {
  private static final String HUNTER2 = "F3BBBD66A63D4BF1747940578EC3D0103530E21D";

  @TempDir Path folder;

  @Test
  void everySchemeTakesEveryOptionAtAServer() throws IOException {
    String rows = String.join("", IntStream.range(0, 40_000).mapToObj(i -> i + ",r\n").toList());
    Path database = pack("code,name\n" + rows + "ci,\"Côte, d'Ivoire\"\n", "--key", "code");
    Path keys = Files.writeString(folder.resolve("keys"), "7\r\nnone\r\n");
    Path out = folder.resolve("out");
    PircsiServer.Builder builder = PircsiServer.builder(database).port(0).token("sesame");
    try (PircsiServer server = builder.scheme(Schemes.load(List.of()).named("lattice")).start()) {
      Shell shell = new Shell().withVariable("PIRCSI_TOKEN", "sesame");
      byte[] record = pircsi("get", "--server", database, "--index", 9).succeeds().bytes();
      for (String scheme : List.of("lattice", "download", "wallet")) {
        Object[] get = {"get", "--server", server.uri(), "--scheme", scheme};
        Outcome found = shell.run(join(get, "8", "--keys-from", keys, "--stats", "--catch-up"));
        assertThat(found.exits(1).out()).isEqualTo("8,r\n7,r\n");
        assertThat(found.err()).contains("not found: 1 of 3").containsPattern("scheme +" + scheme);
        shell.run(join(get, "--index", 9, "-o", out)).succeeds();
        assertThat(out).hasBinaryContent(record);
        assertThat(shell.run(join(get, "ci", "--json")).succeeds().out())
            .endsWith(",\"rows\":[{\"code\":\"ci\",\"name\":\"Côte, d'Ivoire\"}]}\n");
        pircsi(join(get, "8")).fails(3, "needs a token");
      }
      Object[] auto = {"get", "--server", server.uri(), "--stats"};
      assertThat(shell.run(join(auto, "8")).err()).containsPattern("scheme +lattice");
      Object[] many = IntStream.range(0, 50).boxed().toArray();
      assertThat(shell.run(join(auto, many)).succeeds().err()).containsPattern("scheme +download");
      shell.withTerminal(Console.Stream.OUT);
      assertThat(shell.run(join(auto, "ci", "--json")).out()).contains("\"name\":\"C\\u00f4te");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"download", "wallet", "lattice", "on disk"})
  void aPasswordOrItsHashGivesTheCount(String how) throws IOException {
    Path database = pack(HUNTER2 + ":17043\r\n" + "0".repeat(40) + ":1", "--format", "hibp");
    Object[] get = {"get", "--server", database, "--scheme", how};
    if (how.equals("on disk")) {
      get = new Object[] {"get", "--wallet", folder.resolve("wallet")};
      pircsi("sync", database, "--wallet", get[2]).succeeds();
    }
    assertThat(pircsi(join(get, "hunter2", HUNTER2)).exits(1).out()).isEqualTo("hunter2\t17043\n");
    assertThat(pircsi(join(get, "--hashed", "--json", HUNTER2 + " ")).succeeds().out())
        .endsWith(",\"count\":17043}\n");
    assertThat(pircsi(join(get, "--hashed", HUNTER2, "hunter2")).fails(2, "hex").err())
        .doesNotContain("hunter2");
  }

  @Test
  void everySchemeReadsWhatTheFirstReleasePacked() throws IOException {
    List<Path> databases;
    try (Stream<Path> files = Files.list(Path.of("../store/src/test/resources/fixtures/format1"))) {
      databases = files.filter(file -> file.toString().endsWith("-v2.db")).toList();
    }
    assertThat(databases).hasSizeGreaterThan(3);
    for (Path database : databases) {
      Path wallet = folder.resolve(database.getFileName() + ".wallet");
      pircsi("sync", database, "--wallet", wallet).succeeds();
      byte[] expected = pircsi("get", "--wallet", wallet, "--index", 0).succeeds().bytes();
      for (String scheme : List.of("download", "wallet", "lattice")) {
        Outcome found = pircsi("get", "--server", database, "--scheme", scheme, "--index", 0);
        assertThat(found.succeeds().bytes()).as("%s by %s", database, scheme).isEqualTo(expected);
      }
    }
  }

  @Test
  void noKeysAtAllIsBadUsage() throws IOException {
    Path database = pack("a\n", "--lines");
    Path wallet = folder.resolve("wallet");
    pircsi("sync", database, "--wallet", wallet).succeeds();
    for (Object[] get :
        new Object[][] {{"get", "--wallet", wallet}, {"get", "--server", database}}) {
      pircsi(get).fails(2, "nothing to look up");
      for (String input : List.of("", "\n", "\uFEFF\r\n\r\n")) {
        Shell shell = new Shell().withInput(input.getBytes(UTF_8));
        shell.run(join(get, "--keys-from", "-")).fails(2, "no keys");
        shell.run(join(get, "--keys-from", "-", "--json")).fails(2, "no keys");
      }
    }
  }

  @Test
  void whatCannotWorkIsRefused() throws IOException {
    Path database = pack("a\n", "--lines");
    pircsi("get", "a").fails(2, "--server", "--wallet");
    pircsi("get", "a", "--wallet", "w", "--scheme", "lattice").fails(2, "not both");
    pircsi("get", "--server", database, "--index", 0, "--hashed").fails(2, "not both");
    pircsi("get", "--server", database, "a", "--scheme", "x").fails(2, "download, lattice, wallet");
    pircsi("get", "--server", database, "a", "--hashed").fails(2, "hashes");
    pircsi("get", "--server", database, "a", "-o", database).fails(2, "overwrite");
    try (PircsiServer server = PircsiServer.builder(database).port(0).start()) {
      pircsi("get", "--server", server.uri(), "a", "--scheme", "lattice")
          .fails(3, "serve --scheme lattice");
      assertThat(pircsi("plan", server.uri()).succeeds().out()).contains("does not offer lattice");
    }
  }

  @Test
  void theAdviceAfterANewPackWorks() throws IOException {
    Path database = pack("a\n", "--lines");
    Path wallet = folder.resolve("wallet");
    try (PircsiServer server = PircsiServer.builder(database).port(0).start()) {
      for (Object origin : List.of(database, server.uri())) {
        Files.deleteIfExists(wallet);
        pircsi("sync", origin, "--wallet", wallet).succeeds();
        pack("b\n", "--lines");
        String error = pircsi("get", "--wallet", wallet, "b").err().strip();
        String advice = error.substring(error.indexOf("pircsi sync ") + "pircsi ".length());
        pircsi((Object[]) advice.split(" ")).succeeds();
        pircsi("get", "--wallet", wallet, "b").succeeds();
      }
    }
  }

  @Test
  void planGivesTheBreakEvenOfAuto() {
    String plan = pircsi("plan", "--messages", 1 << 22, "--record-size", 256).succeeds().out();
    assertThat(plan)
        .containsPattern("download +0 B +1.0 GiB")
        .containsPattern(
            "Cheapest: lattice up to \\d+ lookups, wallet up to [\\d,]+ lookups, then");
    assertThat(pircsi("plan", "--messages", 9, "--record-size", 9, "--lookups", 5).out())
        .contains("5 lookups", "download for any number");
  }

  @Test
  void thePluginOfTheGuideIsTheBuiltInDownloadAndServesGet() throws IOException {
    Matcher code =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/write-a-scheme.md")));
    assertThat(code.find()).isTrue();
    Path builtIn = Path.of("../core/src/main/java/org/pircsi/core/scheme/Download.java");
    assertThat(code.group(1))
        .isEqualTo(
            Files.readString(builtIn)
                .replace("org.pircsi.core.scheme", "org.example")
                .replace("\"download\"", "\"everything\""));

    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("org.pircsi.api.scheme.Scheme"), "org.example.Download");
    Path source = Files.writeString(folder.resolve("Download.java"), code.group(1));
    Path plugins = Files.createDirectory(folder.resolve("plugins"));
    tool(
        "javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, source);
    tool("jar", "-c", "-f", plugins.resolve("mine.jar"), "-C", classes, ".");

    assertThat(pircsi("schemes", "--plugins", plugins).succeeds().out())
        .containsPattern("everything .* mine.jar \\(plugin\\)")
        .contains("lattice");
    try (PircsiServer server = PircsiServer.builder(pack("a\n", "--lines")).port(0).start()) {
      Object[] get = {"get", "--server", server.uri(), "--plugins", plugins, "--stats", "a"};
      assertThat(pircsi(join(get, "--scheme", "everything")).succeeds().err())
          .contains("everything");
      assertThat(pircsi(get).succeeds().err()).contains("download");
    }
  }

  private static void tool(String name, Object... arguments) {
    String[] texts = List.of(arguments).stream().map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, texts))
        .isZero();
  }

  private Path pack(String text, Object... flags) throws IOException {
    Path database = folder.resolve("db");
    Path input = Files.writeString(folder.resolve("input"), text);
    pircsi(join(new Object[] {"pack", input, "-o", database}, flags)).succeeds();
    return database;
  }

  private static Object[] join(Object[] first, Object... rest) {
    List<Object> all = new ArrayList<>(List.of(first));
    all.addAll(List.of(rest));
    return all.toArray();
  }
}
