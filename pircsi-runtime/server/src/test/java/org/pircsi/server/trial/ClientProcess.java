package org.pircsi.server.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A {@link Client} in a JVM of its own. */
final class ClientProcess implements AutoCloseable {
  private static final int KILLED = 128 + 9;

  private final Process process;
  private final BufferedReader output;
  private final List<String> said = new ArrayList<>();

  private ClientProcess(List<String> prefix, Path wallet, long seed) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-Xmx128m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Client.class.getName(), wallet.toString(), Long.toString(seed)));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A JVM announces these variables in its output, and system errors follow the locale.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    builder.environment().put("LC_ALL", "C");
    process = builder.start();
    output = process.inputReader(UTF_8);
  }

  static ClientProcess start(Path wallet, long seed) throws IOException {
    return new ClientProcess(List.of(), wallet, seed);
  }

  /** The system fails its writes past a size, part-way through, as it does on a full disk. */
  static ClientProcess startWithFileLimit(Path wallet, long bytes) throws IOException {
    String limited = "ulimit -f " + bytes / 512 + " && exec \"$@\"";
    return new ClientProcess(List.of("sh", "-c", limited, "sh"), wallet, bytes);
  }

  ClientProcess begin(List<String> steps) throws IOException {
    process.getOutputStream().write((String.join(" ", steps) + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Returns when the client says such a line, or ends. */
  void await(Predicate<String> wanted) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      said.add(line);
      if (wanted.test(line)) {
        return;
      }
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Sends SIGKILL, and tells whether that is what ended the client. */
  boolean kill() throws InterruptedException {
    // Unlike the process's own method, the handle's leaves the output readable.
    process.toHandle().destroyForcibly();
    return process.waitFor() == KILLED;
  }

  /** Everything that the client said, once it has ended. */
  List<String> lines() throws IOException, InterruptedException {
    await(line -> false);
    process.waitFor();
    return said;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
