package org.pircsi.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.pircsi.api.Endpoint;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

/** The whole process of {@code pircsi get} against a server on loopback, and the JVM's own. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class StartupBenchmark {
  private static final String JAVA_HOME = System.getProperty("java.home");

  @Param("./pircsi")
  public String launcher = "";

  @Param("1000000")
  public int keys;

  private PircsiServer server;
  private Path wallet;

  @Setup
  public void start() throws IOException {
    Path database = Workload.directory().resolve(keys + "-keys.db");
    if (!Files.exists(database)) {
      List<String> lines = IntStream.range(0, keys).mapToObj(number -> "key" + number).toList();
      Path list = Files.write(Workload.directory().resolve("keys.txt"), lines);
      Packer.pack(list, database, PackOptions.lines(), PackListener.SILENT);
    }
    Scheme lattice = Schemes.load(List.of()).named("lattice");
    server = PircsiServer.builder(database).scheme(lattice).port(0).start();
    wallet = Workload.freshWallet();
    Wallet.sync(Endpoint.of(server.uri()), wallet).close();
  }

  @Benchmark
  public void getFromServer() throws IOException, InterruptedException {
    run(launcher, "get", "--server", server.uri().toString(), "key7");
  }

  @Benchmark
  public void getWithWallet() throws IOException, InterruptedException {
    run(launcher, "get", "--wallet", wallet.toString(), "key7");
  }

  @Benchmark
  public void javaVersion() throws IOException, InterruptedException {
    run(Path.of(JAVA_HOME, "bin", "java").toString(), "-version");
  }

  @TearDown
  public void stop() {
    server.close();
  }

  private static void run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    int status = builder.start().waitFor();
    if (status != 0) {
      throw new IllegalStateException(String.join(" ", command) + " exited with " + status);
    }
  }
}
