package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.cli.Shell.Outcome;

/** Real launches of the unpacked archive, on the module path. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 5, unit = MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributionIT {
  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    String archive = System.getProperty("distribution");
    ProcessBuilder tar =
        new ProcessBuilder("tar", "-xzf", archive, "-C", home.toString(), "--strip-components=1");
    assertThat(tar.start().waitFor()).isZero();
  }

  @Test
  void bothKindsOfServiceDeclarationAgree() throws IOException {
    int services = 0;
    for (ModuleReference module :
        ModuleFinder.of(home.resolve("lib"), home.resolve("lib/codecs")).findAll()) {
      if (module.descriptor().name().startsWith("org.pircsi.")) {
        Map<String, Set<String>> provided = new HashMap<>();
        module
            .descriptor()
            .provides()
            .forEach(p -> provided.put(p.service(), Set.copyOf(p.providers())));
        assertThat(listedServices(Path.of(module.location().orElseThrow())))
            .as(module.descriptor().name())
            .isEqualTo(provided);
        services += provided.size();
      }
    }
    assertThat(services).isGreaterThanOrEqualTo(7);
  }

  @Test
  void theDemoRunsWithoutAWarning() throws Exception {
    Outcome demo = sh("mkdir tmp; PIRCSI_OPTS=-Djava.io.tmpdir=tmp pircsi demo").succeeds();
    assertThat(demo.err().lines()).allMatch(line -> line.matches("[a-z]+: [\\d,]+%?"));
    assertThat(demo.out()).contains("SNOWMAN,U+2603", "absent").hasLineCount(26);
    assertThat(demo.out().lines().filter(line -> line.endsWith("correct"))).hasSize(8);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aServerWithTlsAndATokenAnswersAndStopsOnASignal() throws Exception {
    sh("""
        echo pässwörd >lïst && pircsi pack lïst --lines -o db
        keytool="$JAVA_HOME/bin/keytool -keystore tls.p12 -storepass secret -alias tls"
        $keytool -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1
        $keytool -exportcert -rfc -file ca.pem
        """)
        .succeeds();
    Process server =
        script(
                "PIRCSI_TOKEN=t PIRCSI_TLS_PASSWORD=secret exec pircsi serve db --port 0 --tls-keystore tls.p12")
            .start();
    try {
      String url = server.inputReader(UTF_8).readLine();
      assertThat(url).startsWith("https://127.0.0.1:");
      Outcome found =
          sh(
              "export PIRCSI_TOKEN=t; pircsi sync --wallet wället --ca-cert ca.pem "
                  + url
                  + " >/dev/null"
                  + " && pircsi get --wallet wället --ca-cert ca.pem pässwörd");
      assertThat(found.succeeds().out()).isEqualTo("pässwörd\n");
      assertThat(found.err()).isEmpty();
      assertThat(server.info().command().orElseThrow()).endsWith("/java");
      server.destroy();
      assertThat(server.waitFor()).isZero();
    } finally {
      server.destroyForcibly();
    }
  }

  @Test
  void noConnectionIsKeptUnlessTheUserAsks() throws Exception {
    assertThat(requestHead("")).contains("Connection: close");
    assertThat(requestHead("-Dhttp.keepAlive=true")).contains("Connection: keep-alive");
  }

  private List<String> requestHead(String options) throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      listener.setSoTimeout(60_000);
      String url = "http://127.0.0.1:" + listener.getLocalPort();
      Process client = script("PIRCSI_OPTS=" + options + " exec pircsi info " + url).start();
      try (Socket socket = listener.accept()) {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
            .lines()
            .takeWhile(line -> !line.isEmpty())
            .toList();
      } finally {
        client.destroyForcibly();
      }
    }
  }

  @Test
  void getMakesAClassArchiveAndNeedsNoGuice() throws Exception {
    Outcome get =
        sh(
            """
            export XDG_CACHE_HOME="$PWD/cache"
            echo key >list && pircsi pack list --lines -o db >/dev/null
            pircsi sync db --wallet w >/dev/null
            for second in $(seq 120); do
              [ "$(ls cache/pircsi | sed 's/^[0-9]*//')" = .jsa ] && break || sleep 1
            done 2>/dev/null
            PIRCSI_OPTS=-Xlog:class+load:file=loaded pircsi get --wallet w key
            archive=$(ls cache/pircsi/*.jsa) && rm -f "$archive" && echo damaged >"$archive"
            pircsi get --wallet w key
            """);
    assertThat(get.succeeds().out()).isEqualTo("key\nkey\n");
    assertThat(get.err()).isEmpty();
    List<String> loaded = Files.readAllLines(folder.resolve("loaded"));
    assertThat(loaded).anyMatch(line -> line.contains(".GetCommand source: shared objects file"));
    assertThat(
            loaded.stream()
                .filter(
                    line -> line.matches(".*(google.inject|jetty|store.Packer|store.source).*")))
        .isEmpty();
  }

  @Test
  void aGibibyteIsRetrievedFromUnderASmallHeap() throws Exception {
    byte[] record = new byte[4096];
    new Random(1).nextBytes(record);
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("big").toFile(), "rw")) {
      file.setLength(1L << 30);
      file.seek(200_000L * record.length);
      file.write(record);
    }
    Outcome retrieved =
        sh(
            """
            export PIRCSI_OPTS=-Xmx256m
            pircsi pack big --record-size 4096 -o db >&2
            pircsi mix db --size 511 --without 200000 -o side >&2
            pircsi retrieve db --side-info side --index 200000 --protocol rp
            """);
    assertThat(retrieved.succeeds().bytes()).isEqualTo(record);
    assertThat(retrieved.err()).containsPattern("rate +1/512");
  }

  @Test
  void failuresOfTheMachineAreOneLine() throws Exception {
    sh("PIRCSI_OPTS=-Xmx32m pircsi sample --protocol rp --messages 100000000 --side-size 1")
        .fails(3, "out of memory", "PIRCSI_OPTS");
    sh("pircsi version >/dev/full").fails(3, "standard output");
    sh("pircsi version >&-").fails(3, "standard output");
    sh("JAVA_HOME=/dev/null pircsi version").fails(3, "JAVA_HOME");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export PIRCSI_OPTS=-Xmx4gb",
        "export JAVA_OPTS=-XX:+UseConcMarkSweepGC",
        "export JAVA_TOOL_OPTIONS=-Xss1",
        "ulimit -v 300000"
      })
  void aJavaThatCannotStartIsNoResult(String fault) throws Exception {
    for (String command : List.of("get --wallet w key", "--plugins . serve db", "demo")) {
      Outcome failed = sh(fault + "; pircsi " + command);
      assertThat(failed.code()).as(command).isEqualTo(3);
      assertThat(failed.err()).contains("pircsi: Java failed");
    }
  }

  @Test
  void onlyALookupSaysFoundOrAbsent() throws Exception {
    sh("echo key >list; pircsi pack list --lines -o db; pircsi sync db --wallet w").succeeds();
    assertThat(sh("echo key | pircsi get --wallet w --keys-from -").succeeds().out())
        .isEqualTo("key\n");
    assertThat(sh("pircsi get --wallet w --keys-from /dev/fd/9 9<list <&-").code()).isZero();
    assertThat(sh("pircsi get --wallet w other").code()).isEqualTo(1);
    assertThat(sh("PIRCSI_OPTS=--dry-run pircsi get --wallet w other").code()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCommandEndsWithItsLauncher(boolean killed) throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Process launcher =
          script("exec pircsi info http://127.0.0.1:" + listener.getLocalPort()).start();
      try (Socket socket = listener.accept()) {
        ProcessHandle java = launcher.children().findFirst().orElseThrow();
        if (killed) {
          launcher.destroyForcibly();
        } else {
          launcher.destroy();
        }
        assertThat(launcher.waitFor()).isEqualTo(killed ? 137 : 143);
        assertThat(killed || !java.isAlive()).isTrue();
        // A client that lived on would give this connection up in the end, and try another.
        socket.getInputStream().readAllBytes();
        listener.setSoTimeout(500);
        assertThatExceptionOfType(SocketTimeoutException.class).isThrownBy(listener::accept);
      }
    }
  }

  @Test
  void keysSurviveALocaleThatIsPartlyMissing() throws Exception {
    Outcome found =
        sh(
            """
            export LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8
            echo pässwörd >list; pircsi pack list --lines -o db >&2; pircsi sync db --wallet w >&2
            pircsi get --wallet w pässwörd
            """);
    assertThat(found.succeeds().out()).isEqualTo("pässwörd\n");
  }

  @Test
  void thePluginsFolderIsLoaded() throws Exception {
    Path broken = Files.writeString(home.resolve("plugins/broken.jar"), "no jar");
    try {
      sh("pircsi protocols").fails(2, "broken.jar");
    } finally {
      Files.delete(broken);
    }
  }

  private Outcome sh(String script) throws Exception {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    int code =
        script(script).redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Outcome(code, Files.readAllBytes(out), Files.readString(err));
  }

  /** The script is a file, so that its bytes do not depend on this JVM's locale. */
  private ProcessBuilder script(String script) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "script", ".sh"), script);
    ProcessBuilder builder = new ProcessBuilder("sh", "-e", file.toString());
    Map<String, String> environment = builder.directory(folder.toFile()).environment();
    environment.clear();
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_STATE_HOME", folder.resolve("state").toString());
    environment.put("LANG", "C");
    return builder;
  }

  private static Map<String, Set<String>> listedServices(Path jar) throws IOException {
    Map<String, Set<String>> listed = new HashMap<>();
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry : file.stream().toList()) {
        String service = entry.getName().replaceFirst("^META-INF/services/", "");
        if (!entry.isDirectory() && !service.equals(entry.getName())) {
          String text = new String(file.getInputStream(entry).readAllBytes(), UTF_8);
          listed.put(
              service,
              text.lines().filter(line -> !line.startsWith("#")).collect(Collectors.toSet()));
        }
      }
    }
    return listed;
  }
}
