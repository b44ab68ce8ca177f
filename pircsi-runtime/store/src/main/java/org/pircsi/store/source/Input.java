package org.pircsi.store.source;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;
import org.pircsi.format.io.FileErrors;
import org.pircsi.store.unpack.Contents;

/** Opens what is to be packed: a file, a pipe, or standard input. */
public final class Input {
  /** Stands for standard input, also where there is no such file or it cannot be opened again. */
  public static final Path STANDARD = Path.of("/dev/stdin");

  private Input() {}

  /**
   * {@return the input that an argument names, where {@code -} is standard input}
   *
   * @param argument the path as it was typed
   */
  public static Path named(Path argument) {
    return argument.toString().equals("-") ? STANDARD : argument;
  }

  /**
   * {@return what messages call an input}
   *
   * @param input a path, or {@link #STANDARD}
   */
  public static String label(Path input) {
    return input.equals(STANDARD) ? "standard input" : input.toString();
  }

  /**
   * {@return an input's bytes as they are; a failure to read them is a PircsiException}
   *
   * @param input a path, or {@link #STANDARD}
   */
  public static InputStream open(Path input) {
    try {
      return new Stored(
          input,
          input.equals(STANDARD)
              ? new FileInputStream(FileDescriptor.in)
              : Files.newInputStream(input));
    } catch (IOException e) {
      throw FileErrors.cannot("read", input, e);
    }
  }

  static Contents contents(Path input, SourceListener listener) {
    long size = Files.isRegularFile(input) ? input.toFile().length() : 0;
    return new Contents(open(input), label(input), done -> listener.progress(done, size));
  }

  /** Explains a failure to read, at a place such as "list.gz, line 7". */
  static PircsiException explain(String place, IOException failure) {
    return failure instanceof RefusedInput
        ? PircsiException.invalid("%s: %s", place, String.valueOf(failure.getMessage()))
        : new PircsiException(
            PircsiException.Reason.STORAGE,
            "cannot read " + place + ": " + failure.getMessage(),
            failure);
  }

  /** A step of reading, whose failure is the input's fault and not the sink's. */
  interface Reading<T> {
    T run() throws IOException;
  }

  static <T> T reading(String place, Reading<T> step) {
    try {
      return step.run();
    } catch (IOException e) {
      throw explain(place, e);
    }
  }

  /** Its failures are unchecked, so that no decoder above takes them for damage. */
  private static final class Stored extends BlockStream {
    private final Path path;
    private final InputStream in;

    Stored(Path path, InputStream in) {
      this.path = path;
      this.in = in;
    }

    @Override
    protected int readSome(byte[] target, int offset, int length) {
      try {
        return in.read(target, offset, length);
      } catch (IOException e) {
        throw FileErrors.cannot("read", path, e);
      }
    }

    @Override
    public void close() throws IOException {
      if (!path.equals(STANDARD)) {
        in.close();
      }
    }
  }
}
