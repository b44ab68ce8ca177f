package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Progress;

class FrameTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  static List<String> commands() {
    return Commands.NAMES;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandExplainsItselfAndTakesPlugins(String name) {
    String help = pircsi(name, "--help").succeeds().out();
    assertThat(help).startsWith("Usage: pircsi " + name).contains("--plugins", "--allow");
    assertThat(pircsi("help", name).succeeds().out()).isEqualTo(help);
    assertThat(pircsi("--help").succeeds().out()).contains("\n  " + name + " ");
  }

  @Test
  void parsesOnlyTheNamedCommand() {
    assertThat(Commands.parser("get", "x").getSubcommands()).containsOnlyKeys("get");
  }

  @Test
  void badUsageNamesTheWayOut() {
    assertThat(pircsi().exits(2).err()).contains("Usage: pircsi");
    pircsi("fetch").fails(2, "no command 'fetch'", "retrieve");
    pircsi("help", "fetch").fails(2, "no command 'fetch'");
    pircsi("--wallet", "w", "get").fails(2, "name a command");
    pircsi("--plugins", "demo", "--allow=x", "version").fails(2, "demo is none");
    pircsi("status").fails(2, "--wallet", "pircsi help status");
    pircsi("plan", "--messages", "many").fails(2, "--messages", "whole number");
    pircsi("version", "--plugins", "no-such-folder").fails(2, "no-such-folder");
  }

  @Test
  void usageErrorsNeverRepeatASecret() {
    for (List<String> args :
        List.of(
            List.of("get", "--wallet", "w", "--s3cret"),
            List.of("get", "--wallet", "w", "-os3cret"),
            List.of("get", "--wallet", "w", "-hs3cret"),
            List.of("get", "--wallet", "w", "--json=s3cret"),
            List.of("get", "--wallet", "w", "--index", "s3cret"),
            List.of("get", "--wallet", "w", "--index", "--server=s3cret"),
            List.of("get", "s3cret"),
            List.of("get", "--wallet", "w", "s3cret\uFFFD"),
            List.of("retrieve", "db", "s3cret", "--side-info", "s", "--index", "1"),
            List.of("mix", "db", "--size", "1", "--with", "s3cret", "-o", "s"))) {
      assertThat(pircsi(args.toArray()).fails(2, "pircsi").err()).doesNotContain("s3cret");
    }
  }

  @Test
  void usersTextCannotForgeALineOrCommandATerminal() {
    pircsi("a\nb\u001B[2J\u202E").fails(2, "a\\nb\\x1b[2J\\u202e");
  }

  @ParameterizedTest
  @CsvSource({
    "INVALID_INPUT,2",
    "DAMAGED,2",
    "FORMAT_TOO_NEW,2",
    "FORMAT_TOO_OLD,2",
    "WRONG_DATABASE,2",
    "SPENT,2",
    "PLUGIN,2",
    "EXHAUSTED,3",
    "SYNC_NEEDED,3",
    "IN_USE,3",
    "STORAGE,3",
    "UNAVAILABLE,3",
    "REFUSED,3",
    "WRONG_ANSWER,3"
  })
  void reasonsHaveTheirExitCodesEvenWhenWrapped(Reason reason, int code) {
    assertThat(report(new CompletionException(new PircsiException(reason, "why")))).isEqualTo(code);
    assertThat(err.toString(UTF_8)).isEqualTo("pircsi: why\n");
  }

  @Test
  void aBugIsOneLineWithoutItsMessage() {
    assertThat(report(new ArrayIndexOutOfBoundsException(987_654))).isEqualTo(3);
    assertThat(err.toString(UTF_8))
        .hasLineCount(1)
        .contains("ArrayIndexOutOfBounds", "FrameTest")
        .doesNotContain("987654");
  }

  @Test
  void aFullOutputIsAnErrorAndAClosedPipeIsSilent() {
    assertThat(Main.run(console(failing("Broken pipe"), Set.of()), "help")).isEqualTo(3);
    assertThat(err.size()).isZero();
    assertThat(Main.run(console(failing("No space left"), Set.of()), "help")).isEqualTo(3);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains("standard output: No space left");
  }

  @Test
  void shortWorkLeavesNoProgressInALog() {
    try (Progress progress = console(OutputStream.nullOutputStream(), Set.of()).progress()) {
      progress.update("reading", 1, 2);
    }
    assertThat(err.size()).isZero();
  }

  @Test
  void aBarIsDrawnOnATerminalAndWiped() {
    Console console = console(OutputStream.nullOutputStream(), Set.of(Console.Stream.ERR));
    try (Progress progress = console.progress()) {
      progress.update("counting", 1, -1);
      progress.update("reading", 1, 2);
    }
    assertThat(err.toString(UTF_8)).contains("reading", "50%").doesNotContain("\n").endsWith(" \r");
  }

  @ParameterizedTest
  @CsvSource({"0,0 B", "1023,1023 B", "1024,1.0 KiB", "1048575,1.0 MiB", "5368709120,5.0 GiB"})
  void sizesReadWell(long bytes, String text) {
    assertThat(Amounts.bytes(bytes)).isEqualTo(text);
  }

  private int report(Throwable failure) {
    return Failures.report(failure, console(OutputStream.nullOutputStream(), Set.of())).number();
  }

  private Console console(OutputStream out, Set<Console.Stream> terminals) {
    return new Console(InputStream.nullInputStream(), out, err, terminals, Map.of());
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        write(0);
      }
    };
  }
}
