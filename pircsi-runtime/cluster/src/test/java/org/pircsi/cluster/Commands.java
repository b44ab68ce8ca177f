package org.pircsi.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pircsi.cli.Main;
import org.pircsi.cli.frame.Console;

/** Runs {@code pircsi cluster} in this process. */
final class Commands {
  record Outcome(int code, String out, String err) {}

  private Commands() {}

  static Outcome cluster(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Map<String, String> environment = Map.of("PIRCSI_PEER_PASSWORD", LoopbackCluster.PASSWORD);
    String[] all =
        Stream.concat(Stream.of("cluster"), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    Console console = new Console(InputStream.nullInputStream(), out, err, Set.of(), environment);
    int code = Main.run(console, ClusterMain::commands, all);
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
