package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * A command's surroundings. Results go to standard output, where a failure to write is an error;
 * notes and progress go to standard error, with control characters escaped. Text is UTF-8.
 */
public final class Console {
  /** The standard streams. */
  public enum Stream {
    IN,
    OUT,
    ERR
  }

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Set<Stream> terminals;
  private final Map<String, String> environment;
  private boolean outputFailed;
  private boolean lineOpen;
  private int statusWidth;

  public Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Set<Stream> terminals,
      Map<String, String> environment) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.terminals = Set.copyOf(terminals);
    this.environment = environment;
  }

  /** The console of this process. */
  public static Console system() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals(),
        System.getenv());
  }

  /** Java cannot test one stream, so the launcher lists the descriptors that are terminals. */
  private static Set<Stream> terminals() {
    String listed = System.getProperty("pircsi.terminals");
    if (listed == null) {
      return Prompt.javaHasTerminal() ? EnumSet.allOf(Stream.class) : Set.of();
    }
    Set<Stream> terminals = EnumSet.noneOf(Stream.class);
    for (Stream stream : Stream.values()) {
      if (listed.contains(stream.name())) {
        terminals.add(stream);
      }
    }
    return terminals;
  }

  public InputStream in() {
    return in;
  }

  public boolean isTerminal(Stream stream) {
    return terminals.contains(stream);
  }

  /** An environment variable, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** Writes a result as it is. Pass users' text through {@link Text#escape} first. */
  public void print(String text) {
    write(text.getBytes(UTF_8));
  }

  public void println(String line) {
    print(line + "\n");
  }

  /** Writes a line of a result, formatted the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Not worth a dependency.
  public void printf(String format, Object... arguments) {
    println(String.format(Locale.ROOT, format, arguments));
  }

  /** Writes bytes from a database: exactly, except that they may not command a terminal. */
  public void data(byte[] bytes) {
    write(isTerminal(Stream.OUT) ? Text.forTerminal(bytes).getBytes(UTF_8) : bytes);
  }

  /** Flushes the data, and on a terminal ends its last line, so that what follows stands apart. */
  synchronized void endData() {
    if (lineOpen) {
      print("\n");
    }
    flush();
  }

  private synchronized void write(byte[] bytes) {
    try {
      if (isTerminal(Stream.OUT) && bytes.length > 0) {
        lineOpen = bytes[bytes.length - 1] != '\n';
        status("");
        out.write(bytes);
        out.flush();
      } else {
        out.write(bytes);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  public synchronized void flush() {
    try {
      if (!outputFailed) {
        out.flush();
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private RuntimeException cannotWrite(IOException failure) {
    outputFailed = true;
    return String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
        ? new ReaderGoneException(failure)
        : new PircsiException(
            Reason.STORAGE, "cannot write to standard output: " + failure.getMessage(), failure);
  }

  /** Writes one line to standard error. */
  public synchronized void note(String line) {
    status("");
    err.print(Text.escape(line) + "\n");
  }

  public void warn(String message) {
    note("pircsi: warning: " + message);
  }

  public void error(String message) {
    note("pircsi: " + message);
  }

  /** Reports on long work until it is closed. */
  public Progress progress() {
    return new Progress(this);
  }

  /** Overwrites the terminal's last line, which the next output wipes. */
  synchronized void status(String line) {
    if (statusWidth > 0 || !line.isEmpty()) {
      String padding = " ".repeat(Math.max(0, statusWidth - line.length()));
      err.print("\r" + line + padding + (line.isEmpty() ? "\r" : ""));
      statusWidth = line.length();
    }
  }

  /** Writes to standard error with no line end. */
  synchronized void ask(String question) {
    err.print(question);
  }
}
