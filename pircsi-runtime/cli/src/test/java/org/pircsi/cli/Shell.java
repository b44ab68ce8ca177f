package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.pircsi.cli.frame.Console;

/** Runs commands in this process. */
final class Shell {
  private final Map<String, String> environment = new HashMap<>();
  private final Set<Console.Stream> terminals = EnumSet.noneOf(Console.Stream.class);
  private byte[] input = {};

  static Outcome pircsi(Object... args) {
    return new Shell().run(args);
  }

  Shell withInput(byte[] input) {
    this.input = input;
    return this;
  }

  Shell withVariable(String name, String value) {
    environment.put(name, value);
    return this;
  }

  Shell withTerminal(Console.Stream stream) {
    terminals.add(stream);
    return this;
  }

  Outcome run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new Console(new ByteArrayInputStream(input), out, err, terminals, environment),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(code, out.toByteArray(), err.toString(UTF_8));
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(int code, byte[] bytes, String err) {
    String out() {
      return new String(bytes, UTF_8);
    }

    Outcome exits(int expected) {
      assertThat(code).as("exit code, with the errors: %s", err).isEqualTo(expected);
      return this;
    }

    Outcome succeeds() {
      return exits(0);
    }

    /** A failure is one line on standard error, and nothing on standard output. */
    Outcome fails(int expected, String... words) {
      exits(expected);
      assertThat(bytes).isEmpty();
      assertThat(err).startsWith("pircsi: ").hasLineCount(1).contains(words);
      return this;
    }
  }
}
