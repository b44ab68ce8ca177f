package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import org.pircsi.api.error.PircsiException;

/** Reads a line from the terminal without showing it. */
@SuppressWarnings("SystemConsoleNull") // It is null on Java 17, and again from 25 on.
public final class Prompt {
  private Prompt() {}

  /** The bytes typed, without the line end. Standard input must be a terminal. */
  public static byte[] hidden(Console console, String question) {
    java.io.Console terminal = System.console();
    // Java's console needs standard output too, so it is of no use to "pircsi get > file".
    if (terminal != null && System.getProperty("os.name", "").startsWith("Windows")) {
      char[] typed = terminal.readPassword("%s", question);
      return typed == null ? new byte[0] : new String(typed).getBytes(UTF_8);
    }
    try {
      String settings = stty("-g");
      Cleanup echo = new Cleanup(() -> restore(settings));
      try (echo) {
        stty("-echo");
        console.ask(question);
        return readLine(console);
      } finally {
        console.ask("\n");
      }
    } catch (IOException e) {
      throw PircsiException.invalid(
          "cannot hide what is typed (%s); pipe the key to --keys-from - instead",
          String.valueOf(e.getMessage()));
    }
  }

  private static byte[] readLine(Console console) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = console.in().read(); next >= 0 && next != '\n'; next = console.in().read()) {
      line.write(next);
    }
    return line.toByteArray();
  }

  private static void restore(String settings) {
    try {
      stty(settings);
    } catch (IOException terminalGone) {
      // There is nothing left to restore.
    }
  }

  private static String stty(String argument) throws IOException {
    Process stty =
        new ProcessBuilder("stty", argument)
            .redirectInput(Redirect.INHERIT)
            .redirectError(Redirect.DISCARD)
            .start();
    String output = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
    if (stty.onExit().join().exitValue() != 0) {
      throw new IOException("stty failed");
    }
    return output;
  }

  /** Java 22 to 24 have a console even when the streams are redirected. */
  static boolean javaHasTerminal() {
    java.io.Console terminal = System.console();
    try {
      return terminal != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(terminal));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
